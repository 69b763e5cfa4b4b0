// SPDX-License-Identifier: GPL-2.0-or-later

// The sortable tables of flows, links and eavesdroppers.

const FIRST_ROWS = 12;
const collator = new Intl.Collator("en", { numeric: true });

/** Returns the column of a metric, in one unit for all rows. */
function metricColumn(table, key) {
  const { index, label, unit, round } = METRICS[key];
  const get = row => row[2][index];
  const largest = Math.max(0, ...table.rows.map(get));
  const [factor, name] = chooseUnit(unit, largest);
  const write = value => digits(value / factor, round, unit ? largest / factor : null);
  const isLeak = key === "leaked" || key === "secrecyOutage";
  const draw = row => (get(row) === null ? html("td", {}, "–")
    : html("td", { title: get(row), class: isLeak && get(row) > 0 ? "leak" : "" }, write(get(row))));
  return { key, label, unit: name, get, draw };
}

function textColumn(label, write) {
  const get = row => write(row[0]);
  return { label, unit: "", isText: true, get, draw: row => html("td", { title: get(row) }, get(row)) };
}

/** Adds a table to its section. Cells without a value come last in either order. */
function drawTable(id, textColumns, keys) {
  const table = data[id];
  if (table.count === 0) {
    byId(id).querySelector(".note").textContent = "There were none.";
    return;
  }
  const wanted = total.unaccounted > 0 ? keys : keys.filter(key => key !== "unaccounted");
  const columns = [...textColumns, ...wanted.map(key => metricColumn(table, key))];
  const rows = [...table.rows];
  const body = html("tbody");
  const more = html("button");
  let isShort = true;

  const drawRows = () => {
    body.replaceChildren(...(isShort ? rows.slice(0, FIRST_ROWS) : rows)
      .map(row => html("tr", {}, ...columns.map(column => column.draw(row)))));
    more.textContent = isShort ? `Show all ${digits(rows.length)}` : "Show fewer";
  };
  const sort = (column, heading) => {
    const order = heading.getAttribute("aria-sort");
    const sign = (order ? order === "descending" : column.isText) ? 1 : -1;
    headings.forEach(other => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    rows.sort((first, second) => {
      const [a, b] = [column.get(first), column.get(second)];
      return (a === null) - (b === null) || sign * (column.isText ? collator.compare(a, b) : a - b);
    });
    drawRows();
  };
  const headings = columns.map(column => {
    const heading = html("th", column.key === "leaked" ? { "aria-sort": "descending" } : {},
      html("button", {}, column.label, html("small", {}, column.unit || "\u00a0")));
    heading.onclick = () => sort(column, heading);
    return heading;
  });
  more.onclick = () => {
    isShort = !isShort;
    drawRows();
  };
  more.hidden = rows.length <= FIRST_ROWS;
  const note = table.count > rows.length ? `The page holds the ${digits(rows.length)} of ` +
    `${digits(table.count)} with the most leaked bits. EnableTotalCsv writes them all.` : "";
  byId(id).append(
    html("div", { class: "scroll" }, html("table", {}, html("thead", {}, html("tr", {}, ...headings)), body)),
    html("div", { class: "controls" }, more, html("span", { class: "note" }, note)));
  drawRows();
}

function drawTables() {
  const common = ["secret", "goodput", "unaccounted", "leaked", "secrecyOutage"];
  drawTable("flows", [textColumn("Flow", name => name.replace(">", " → "))],
    [...common, "connectionOutage", "delay", "packets"]);
  drawTable("links", [textColumn("Link", ends => ends.map(nameNode).join(" → "))],
    [...common, "connectionOutage", "secrecyRate", "secretFrames", "delay", "frames"]);
  drawTable("eavesdroppers", [
    textColumn("Node", id => nameNode(id) + (nodes[id]?.roles.includes("device") ? ", untrusted" : "")),
    textColumn("Known to senders", id => nodes[id]?.csi ?? "–"),
    textColumn("Group", id => String(nodes[id]?.group || "alone")),
  ], ["secret", "unaccounted", "leaked", "secrecyOutage", "secretFrames"]);
}

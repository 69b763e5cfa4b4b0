// SPDX-License-Identifier: GPL-2.0-or-later

// What a paper must state: the versions, the seed, the models and the attributes.

const { settings } = data;

/** The module's attributes that are stated even at their defaults: a label, the attribute, a unit. */
const STATED = [
  ["Carrier", "WiretapChannel::FrequencyHz", "Hz"],
  ["Bandwidth", "WiretapChannel::BandwidthHz", "Hz"],
  ["Subbands", "WiretapChannel::Subbands"],
  ["Update period", "WiretapChannel::UpdatePeriod"],
  ["Fading", "WiretapChannel::FadingModel"],
  ["Transmit power", "WiretapPhy::TxPowerDbm", "dBm"],
  ["Antennas", "WiretapPhy::Antennas"],
  ["Precoder", "Planner::Precoder"],
  ["Code", "Planner::Code"],
  ["Alphabet", "Planner::Modulation"],
  ["Pilots", "Planner::Pilots"],
  ["Ideal MAC", "WiretapMac::Ideal"],
  ["Eve's antennas", "Eavesdropper::Antennas"],
  ["Knowledge of Eve", "Eavesdropper::Csi"],
  ["Eve cancels other data", "Eavesdropper::CancelsTraffic"],
];

const shorten = text => text.replace(/^ns3::(wiretap::)?/, "").replace("(anonymous namespace)::", "");
const findRow = name => settings.attributes.find(row => `${shorten(row.type)}::${row.name}` === name);

/** Says who had a value, and from when if not from the start. */
function describeHolders({ count: holders, nodes: ranges, seenS }) {
  const many = ranges.endsWith("…") ? ` (${digits(holders)} in all)` : "";
  return [
    holders > 0 && `${holders === 1 ? "node" : "nodes"} ${ranges}${many}`,
    seenS > settings.timesS[0] && `first seen at ${seconds(seenS)} s`,
  ].filter(Boolean).join(", ");
}

function drawValues(values, write = shorten, isBrief = false) {
  const describe = ({ text, range }) => (range.length > 0 ? `${text}, ${range.map(String).map(write).join(" to ")}` : write(text));
  return values.map(value => html("div", {}, describe(value), " ",
    html("span", { class: "note" }, isBrief ? "" : describeHolders(value))));
}

function addTerm(list, label, ...description) {
  byId(list).append(html("dt", {}, label), html("dd", {}, ...description));
}

/** Returns a word as a shell reads it back. */
const quoteWord = word => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function drawFacts() {
  const addModel = ({ kind, values }) => addTerm("facts", kind, ...drawValues(values));
  const isFading = ({ kind }) => kind.startsWith("Fading");
  if (data.command.length > 0) {
    const words = data.command.flatMap(word => [" ", html("span", {}, quoteWord(word))]);
    addTerm("facts", "Command", html("code", {}, ...words.slice(1)));
  }
  addTerm("facts", "Version", `wiretap ${data.version} on ns-${data.ns3Version}`);
  addTerm("facts", "Seed", `RngSeed ${data.seed}, RngRun ${data.run} `,
    html("span", { class: "note" }, "one run, so no confidence interval"));
  addTerm("facts", "Measured", `from ${seconds(data.startS)} s to ${seconds(data.endS)} s`);
  for (const [label, name, unit] of STATED) {
    const row = findRow(name);
    const write = text => (!unit || Number.isNaN(Number(text)) ? shorten(text)
      : `${seconds(text / chooseUnit(unit, text)[0])} ${chooseUnit(unit, text)[1]}`);
    if (label === "Fading" && settings.models.some(isFading)) {
      settings.models.filter(isFading).forEach(addModel);
      addTerm("facts", "Fading of other links", ...drawValues(row.values));
    } else if (row) {
      addTerm("facts", label, ...drawValues(row.values, write, row.values.length === 1));
    }
  }
  settings.models.filter(model => !isFading(model)).forEach(addModel);
}

function drawTotals() {
  for (const [key, { label, unit, round }] of Object.entries(METRICS)) {
    if (total[key] !== null) addTerm("totals", label, quantity(total[key], unit, round));
  }
  const drops = data.dropped.map(([reason, packets]) => `${digits(packets)} ${reason}`);
  addTerm("totals", "Dropped in the devices", drops.join(", ") || "0");
}

function drawAttributes() {
  const isChanged = row => row.values.some(value => value.isChanged);
  const isOwn = row => row.type.startsWith("ns3::wiretap::");
  const rows = settings.attributes.filter(row => byId("unchanged").checked || isChanged(row))
    .sort((a, b) => isOwn(b) - isOwn(a));
  const name = row => (isChanged(row) && byId("unchanged").checked ? html("b", {}, row.name) : row.name);
  byId("attributes").replaceChildren(
    html("thead", {}, html("tr", {}, ...["Type", "Attribute", "Value", "Default"].map(label => html("th", {}, label)))),
    html("tbody", {}, ...rows.map((row, i) => html("tr", {},
      html("td", { title: row.type }, rows[i - 1]?.type === row.type ? "" : shorten(row.type)),
      html("td", { title: row.help }, name(row)),
      html("td", {}, ...drawValues(row.values)),
      html("td", { class: "note" }, shorten(row.initial))))));
}

function drawPaper() {
  drawFacts();
  drawTotals();
  drawAttributes();
  byId("unchanged").onchange = drawAttributes;
  const times = settings.timesS.map(seconds);
  byId("attributes-note").append(
    times.length > 0 ? `Read at ${[...new Set(times)].join(", ")} s, and compared with ns-3's and the ` +
      "module's own defaults. " : "Nothing was read, since the simulator did not run. ",
    "State these from your script: the classifier, power limits, whom a jammer protects, energy models, " +
    "options of single sockets, and the positions, matrices or losses that it gives by hand.");
}

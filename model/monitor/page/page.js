// SPDX-License-Identifier: GPL-2.0-or-later

// The top of the page, and the slider that the chart and the map follow.

const PLAY_MS = 10000; // for the whole run
const MAX_STEP_MS = 500;

function drawHeader() {
  const program = data.command[0] ?? "Simulation";
  document.title = `${program}: wiretap report`;
  byId("title").textContent = program;
  const census = [["device", "node"], ["eavesdropper", "eavesdropper"], ["jammer", "jammer"], ["surface", "surface"]]
    .map(([role, noun]) => [nodes.filter(node => node.roles.includes(role)).length, noun])
    .filter(([number]) => number > 0).map(([number, noun]) => count(number, noun));
  byId("summary").textContent = [
    [...census, count(data.flows.count, "flow")].join(", "),
    `measured from ${seconds(data.startS)} s to ${seconds(data.endS)} s`,
    `seed ${data.seed}, run ${data.run}`,
    `wiretap ${data.version}`,
  ].join(" · ");
  byId("warnings").append(...data.warnings.map(text => html("p", { class: "warning" }, html("b", {}, "Warning: "), text)));
}

function drawHeadline() {
  const add = (key, remark, look = "") => {
    const { label, unit, round } = METRICS[key];
    const [number, name] = measure(total[key], unit, round);
    byId("headline").append(html("div", { class: "figure" }, label,
      html("b", { id: `total-${key}`, class: look, title: total[key] ?? "" }, number, " ", html("small", {}, name)),
      html("span", { class: "note" }, remark)));
  };
  const share = total.goodput > 0 && quantity(total.secret / total.goodput, "%", DOWN);
  add("secret", share ? `${share} of the goodput` : "nothing arrived", "secret");
  add("goodput", `${count(total.packets, "packet")} delivered`);
  if (total.unaccounted > 0) add("unaccounted", "not counted as secret");
  add("leaked", `${digits(data.links.exposed)} of ${count(data.links.count, "link")} leaked`, total.leaked > 0 ? "leak" : "");
  add("secrecyOutage", `of ${count(total.frames, "frame")}`, total.secrecyOutage > 0 ? "leak" : "");
  add("connectionOutage", "of the unicast frames");
  add("secrecyRate", "over the plans made");
}

function setUpTime() {
  let moment = null; // an interval, or null for the whole run
  let timer = null;
  const slider = byId("slider");

  const show = next => {
    moment = next;
    const { startS, endS, secretBps, goodputBps, leakedBits, doubtedBps } = intervals[moment] ??
      { ...wholeRun, secretBps: total.secret, goodputBps: total.goodput, leakedBits: total.leaked };
    slider.value = moment ?? slider.max;
    byId("whole").setAttribute("aria-pressed", moment === null);
    byId("moment").replaceChildren(html("b", {}, `${seconds(startS)} to ${seconds(endS)} s: `),
      `${doubtedBps > 0 ? "at least " : ""}${quantity(secretBps, "bit/s", DOWN)} secret of ` +
      `${quantity(goodputBps, "bit/s", DOWN)}, ${quantity(leakedBits, "bit", UP)} leaked`);
    drawChart(moment);
    drawMap(moment);
  };
  const pause = () => {
    clearInterval(timer);
    timer = null;
    byId("play").textContent = "Play";
  };
  const choose = next => {
    pause();
    show(next);
  };
  const play = () => {
    const last = intervals.length - 1;
    if (moment === null || moment === last) show(0);
    byId("play").textContent = "Pause";
    timer = setInterval(() => (moment < last ? show(moment + 1) : pause()),
      Math.min(MAX_STEP_MS, PLAY_MS / intervals.length));
  };

  slider.max = intervals.length - 1;
  slider.oninput = () => choose(Number(slider.value));
  byId("whole").onclick = () => choose(null);
  byId("play").onclick = () => (timer === null ? play() : pause());
  window.onresize = () => show(moment);
  setUpChart(choose);
  setUpMap(() => drawMap(moment));
  show(null);
}

drawHeader();
drawHeadline();
drawTables();
drawPaper();
byId("run").hidden = intervals.length === 0;
if (intervals.length > 0) setUpTime();

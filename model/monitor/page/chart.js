// SPDX-License-Identifier: GPL-2.0-or-later

// Throughput over time, as a stack whose top is the goodput, above what leaked.

/** From the bottom of the stack: the label, the look, and the height in an interval. */
const LAYERS = [
  ["secret", { fill: "var(--secret)" }, i => i.secretBps],
  ["perhaps taken back later", { fill: "var(--doubt)", "fill-opacity": 0.75 }, i => i.doubtedBps],
  ["unaccounted", { fill: "var(--plain)" }, i => i.unaccountedBps],
  ["delivered, but exposed", { fill: "var(--leak)", "fill-opacity": 0.45 },
    i => i.goodputBps - i.secretBps - i.doubtedBps - i.unaccountedBps],
];
const CHART_MARGIN = { left: 44, right: 14 };

const getLeakBps = interval => interval.leakedBits / (interval.endS - interval.startS);

/** Draws a stack of layers with its axis, between two heights of the picture. */
function drawPanel(chart, toX, top, bottom, title, layers) {
  const sum = (interval, end) => layers.slice(0, end).reduce((all, layer) => all + layer[2](interval), 0);
  const largest = Math.max(...intervals.map(interval => sum(interval, layers.length)));
  const [factor, unit] = chooseUnit("bit/s", largest);
  const high = largest > 0 ? (1.05 * largest) / factor : 1;
  const toY = value => bottom - ((bottom - top) * value) / high;
  const [left, right] = [toX(data.startS), toX(data.endS)];
  chart.append(svg("text", { x: left, y: top - 7 }, `${title} (${unit})`));
  for (const tick of largest > 0 ? findTicks(0, high, Math.max(3, (bottom - top) / 40)) : [0]) {
    chart.append(
      svg("line", { class: "grid", x1: left, x2: right, y1: toY(tick), y2: toY(tick) }),
      svg("text", { x: left - 6, y: toY(tick) + 4, "text-anchor": "end" }, String(tick)));
  }
  const outline = end => intervals.flatMap(interval =>
    [interval.startS, interval.endS].map(time => `${toX(time)},${toY(sum(interval, end) / factor)}`));
  layers.forEach(([, look], i) =>
    chart.append(svg("polygon", { ...look, points: [...outline(i + 1), ...outline(i).reverse()].join(" ") })));
}

/** Draws the chart, and marks an interval unless that is null. */
function drawChart(moment) {
  const chart = byId("chart");
  const [width, height] = clearPicture(chart);
  const span = width - CHART_MARGIN.left - CHART_MARGIN.right;
  const toX = time => CHART_MARGIN.left + (span * (time - data.startS)) / (data.endS - data.startS);
  const bottom = height - 36;
  drawPanel(chart, toX, 22, bottom - 110, "Goodput", LAYERS);
  drawPanel(chart, toX, bottom - 76, bottom, "Leaked, whether delivered or not",
    [["", { fill: "var(--leak)" }, getLeakBps]]);
  for (const tick of findTicks(data.startS, data.endS, span / 70)) {
    chart.append(svg("text", { x: toX(tick), y: bottom + 16, "text-anchor": "middle" }, String(tick)));
  }
  chart.append(svg("text", { x: toX(data.startS) + span / 2, y: height - 4, "text-anchor": "middle" }, "Time (s)"));
  if (moment !== null) {
    const x = toX(intervals[moment].startS);
    chart.append(svg("rect", {
      x, y: 22, width: toX(intervals[moment].endS) - x, height: bottom - 22,
      fill: "var(--text)", "fill-opacity": 0.12, stroke: "var(--text)",
    }));
  }
}

/** Writes the legend, and calls choose with the interval that is clicked or dragged over. */
function setUpChart(choose) {
  const isUsed = ([, , get], i) => i === 0 || intervals.some(one => get(one) > 1e-9 * one.goodputBps);
  byId("chart-legend").append(...LAYERS.filter(isUsed).map(([label, look]) =>
    legendEntry(label, svg("rect", { x: -7, y: -6, width: 14, height: 12, ...look }))));
  if (total.leaked > 0) {
    byId("chart-note").append("A late leak counts against the interval in which it happens. ");
  }
  if (intervals.some(interval => interval.doubtedBps > 0)) {
    byId("chart-note").append("Secrecy was taken back, and the monitor does not know from when. " +
      "So each earlier interval is in doubt by all of it. The totals are not.");
  }
  const onPointer = event => {
    if (event.buttons !== 1) return;
    const box = byId("chart").getBoundingClientRect();
    const span = box.width - CHART_MARGIN.left - CHART_MARGIN.right;
    const time = data.startS + ((data.endS - data.startS) * (event.clientX - box.left - CHART_MARGIN.left)) / span;
    choose(Math.max(0, intervals.filter(interval => interval.startS <= time).length - 1));
  };
  byId("chart").onpointerdown = byId("chart").onpointermove = onPointer;
}

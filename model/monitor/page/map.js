// SPDX-License-Identifier: GPL-2.0-or-later

// The nodes from above, and the links that sent in one interval or in the whole run.

/** By role, as in ROLES of wiretap-page-layout.cc: the label, the colour and the outline. */
const SYMBOLS = {
  device: ["node", "var(--text)", "M-4.5,0a4.5,4.5 0 1,0 9,0a4.5,4.5 0 1,0 -9,0"],
  eavesdropper: ["eavesdropper", "var(--leak)", "M0,-8L7.5,5.5H-7.5Z"],
  untrusted: ["untrusted node", "var(--leak)", "M0,-8L8,0L0,8L-8,0Z"],
  jammer: ["jammer", "var(--jam)", "M0,-9L2,-3.5L7.8,-4.5L4,0L7.8,4.5L2,3.5L0,9L-2,3.5L-7.8,4.5L-4,0L-7.8,-4.5L-2,-3.5Z"],
  surface: ["reflecting surface", "var(--surface)", "M-9,-4h5v8h-5zM-2.5,-4h5v8h-5zM4,-4h5v8h-5z"],
  other: ["other node", "var(--plain)", "M-4,-4h8v8h-8z"],
};

/** In the order of State in wiretap-timeline.cc: the label and the look. */
const LINK_STATES = [
  ["leaked", { stroke: "var(--leak)", "stroke-width": 3 }],
  ["perhaps exposed later", { stroke: "var(--doubt)", "stroke-width": 2, "stroke-dasharray": "6 3" }],
  ["no leak", { stroke: "var(--secret)", "stroke-width": 1.3 }],
  ["public frames only", { stroke: "var(--plain)", "stroke-width": 1, "stroke-dasharray": "2 3" }],
];
const HALO = { r: 11, fill: "var(--leak)", "fill-opacity": 0.22 };
const MAX_LABELS = 80; // nodes in view; more get smaller symbols, and neither labels nor trails
const MAP_MARGIN = { left: 44, right: 14, top: 6, bottom: 36 };

/** For each node, its place in metres at the end of each interval, or null. */
const tracks = nodes.map(({ track }) => {
  let [x, y] = [0, 0];
  return intervals.map((_, i) => {
    if (track.length === 0 || track[2 * i] === null) return null;
    x += track[2 * i] ?? 0;
    y += track[2 * i + 1] ?? 0;
    return [x * data.layout.stepM, y * data.layout.stepM];
  });
});

const bounds = [0, 1].map(axis => tracks.flat().filter(Boolean).reduce(
  ([low, high], place) => [Math.min(low, place[axis]), Math.max(high, place[axis])], [Infinity, -Infinity]));
const fitView = () => ({ zoom: 1, centre: bounds.map(([low, high]) => (low <= high ? (low + high) / 2 : 0)) });
let view = fitView();

function findSymbols({ roles }) {
  const isUntrusted = roles.includes("device") && roles.includes("eavesdropper");
  const symbols = isUntrusted ? ["untrusted", ...roles.filter(role => role !== "device" && role !== "eavesdropper")] : roles;
  return symbols.length > 0 ? symbols : ["other"];
}

function drawSymbol(symbol, isOn = true) {
  const [, colour, d] = SYMBOLS[symbol];
  return svg("path", {
    class: symbol, d, fill: isOn ? colour : "var(--card)", stroke: isOn ? "var(--card)" : colour,
  });
}

/** Returns the whole run in the form of an interval. */
function getWholeRun() {
  const links = data.links.rows.map(([[from, to], isExposed, values]) => {
    const { frames, secrecyOutage, connectionOutage } = nameMetrics(values);
    const state = isExposed ? 0 : frames > 0 ? 2 : connectionOutage !== null ? 3 : null;
    return [from, to, state, frames, Math.round(frames * secrecyOutage)];
  }).filter(link => link[2] !== null).sort((a, b) => a[2] - b[2]);
  const learnt = data.eavesdroppers.rows
    .map(([node, , values]) => [node, nameMetrics(values).leaked]).filter(([, bits]) => bits > 0);
  const countUnlisted = table => table.count - table.rows.length;
  return {
    startS: data.startS,
    endS: data.endS,
    links: { rows: links, count: links.length + countUnlisted(data.links), exposed: data.links.exposed },
    learnt: { rows: learnt, count: learnt.length + countUnlisted(data.eavesdroppers) },
  };
}
const wholeRun = getWholeRun();

/** Draws the grid of the present view. Returns what turns a place into pixels, and the frame. */
function drawAxes(map) {
  const [width, height] = clearPicture(map);
  const [left, top] = [MAP_MARGIN.left, MAP_MARGIN.top];
  const size = [width - left - MAP_MARGIN.right, height - top - MAP_MARGIN.bottom];
  view.scale = view.zoom * Math.min(...bounds.map(([low, high], axis) => (size[axis] - 56) / Math.max(1, high - low)));
  const project = ([x, y]) => [
    left + size[0] / 2 + (x - view.centre[0]) * view.scale,
    top + size[1] / 2 - (y - view.centre[1]) * view.scale,
  ];
  const [xs, ys] = size.map((pixels, axis) => {
    const half = pixels / 2 / view.scale;
    return findTicks(view.centre[axis] - half, view.centre[axis] + half, pixels / 50);
  });
  for (const tick of xs) {
    const [x] = project([tick, 0]);
    map.append(svg("line", { class: "grid", x1: x, x2: x, y1: top, y2: top + size[1] }),
      svg("text", { x, y: top + size[1] + 16, "text-anchor": "middle" }, String(tick)));
  }
  for (const tick of ys) {
    const [, y] = project([0, tick]);
    map.append(svg("line", { class: "grid", x1: left, x2: left + size[0], y1: y, y2: y }),
      svg("text", { x: left - 6, y: y + 4, "text-anchor": "end" }, String(tick)));
  }
  const box = { x: left, y: top, width: size[0], height: size[1] };
  const frame = svg("svg", { ...box, viewBox: Object.values(box).join(" ") });
  map.append(svg("rect", { class: "grid", fill: "none", ...box }), frame,
    svg("text", { x: left + size[0] / 2, y: height - 4, "text-anchor": "middle" }, "x and y (m)"));
  const isInView = ([x, y]) => x >= left && x <= left + size[0] && y >= top && y <= top + size[1];
  return { project, frame, isInView };
}

/** Returns an arrow, set a little to its right so that the way back shows too. */
function drawLink([from, to, state, frames, leakedFrames], [x1, y1], [x2, y2], size) {
  const [label, look] = LINK_STATES[state];
  const length = Math.hypot(x2 - x1, y2 - y1);
  const tip = Math.max(length / 2, length - 8 * size);
  const head = Math.min(7 * size, tip / 2);
  const angle = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  // A link is thinner, the fewer of its frames leaked.
  const width = look["stroke-width"] * size * (leakedFrames > 0 ? 0.4 + (0.6 * leakedFrames) / Math.max(1, frames) : 1);
  const title = `${nameNode(from)} → ${nameNode(to)}: ${label}\n` +
    `${digits(leakedFrames)} of ${count(frames, "confidential frame")} in secrecy outage`;
  return svg("g", {
    class: "link", "data-link": `${from}>${to}`, "data-state": label,
    transform: `translate(${x1} ${y1}) rotate(${angle}) translate(0 ${2 * size})`,
  }, svg("title", {}, title),
  svg("path", { d: `M0,0H${tip - head}`, ...look, "stroke-width": width }),
  svg("path", { d: `M${tip},0l${-head * 1.3},${head / 2}v${-head}z`, fill: look.stroke }));
}

function drawNode(id, place, [x, y], span, learntBits, size) {
  const node = nodes[id];
  const isJamming = node.jamStartS < span.endS && !(node.jamStopS > 0 && node.jamStopS <= span.startS);
  const symbols = findSymbols(node);
  const lines = [
    `${nameNode(id)}: ${symbols.map(symbol => SYMBOLS[symbol][0]).join(", ")}`,
    `at (${place.map(seconds).join(", ")}) m`,
    node.csi && `CSI: ${node.csi}${node.group ? `, group ${node.group}` : ""}`,
    learntBits && `learnt ${quantity(learntBits, "bit", UP)}`,
    symbols.includes("jammer") && (isJamming ? "jamming" : "switched off"),
  ];
  return svg("g", { class: "node", "data-node": id, transform: `translate(${x} ${y}) scale(${size})` },
    svg("title", {}, lines.filter(Boolean).join("\n")),
    ...(learntBits ? [svg("circle", { class: "halo", ...HALO, r: 14 })] : []),
    ...symbols.map(symbol => drawSymbol(symbol, symbol !== "jammer" || isJamming)));
}

/** Returns the nodes' labels, each at the first corner that covers no node and no other label. */
function drawLabels(ids, points) {
  const taken = ids.map(id => ({ x: points[id][0] - 5, y: points[id][1] - 5, width: 10, height: 10 }));
  const isFree = a => taken.every(b =>
    a.x >= b.x + b.width || b.x >= a.x + a.width || a.y >= b.y + b.height || b.y >= a.y + a.height);
  return ids.map(id => {
    const letters = [...(nodes[id].name ?? String(id))];
    const text = letters.length > 20 ? `${letters.slice(0, 19).join("")}…` : letters.join("");
    const [width, height] = [7 * text.length, 10];
    const corners = [[7, -16], [7, 6], [-7 - width, -16], [-7 - width, 6]]
      .map(([right, down]) => ({ x: points[id][0] + right, y: points[id][1] + down, width, height }));
    const box = corners.find(isFree) ?? corners[0];
    taken.push(box);
    return svg("text", { class: "label", x: box.x, y: box.y + height - 1 }, text);
  });
}

/** Says what the map leaves out. */
function describeMap(span, places, drawn) {
  const missing = span.links.count - drawn.length;
  const exposed = span.links.exposed - drawn.filter(link => link[2] <= 1).length;
  const unplaced = places.filter(place => !place).length;
  const unmarked = span.learnt.count - span.learnt.rows.length;
  byId("map-note").textContent = [
    wholeRun.links.exposed > 0 && "The thicker a link, the larger the share of its frames that leaked.",
    missing > 0 && `Not drawn: ${count(missing, "link")}, of which ${digits(exposed)} leaked.`,
    unmarked > 0 && `Not marked: up to ${count(unmarked, "eavesdropper")} who learnt less.`,
    unplaced > 0 && `Without a position: ${count(unplaced, "node")}.`,
  ].filter(Boolean).join(" ");
}

/** Draws an interval, or with null the whole run, with the nodes where they were at its end. */
function drawMap(moment) {
  const span = intervals[moment] ?? wholeRun;
  const last = moment ?? intervals.length - 1;
  const { project, frame, isInView } = drawAxes(byId("map"));
  const places = tracks.map(track => track[last]);
  const points = places.map(place => place && project(place));
  const shown = [...nodes.keys()].filter(id => points[id] && isInView(points[id]));
  const isCrowded = shown.length > MAX_LABELS;
  const size = Math.max(0.45, Math.min(1, Math.sqrt(MAX_LABELS / shown.length)));

  for (const id of isCrowded ? [] : shown) {
    const trail = tracks[id].slice(0, last + 1).filter(Boolean).map(project);
    frame.append(svg("polyline", { points: trail.join(" "), fill: "none", stroke: "var(--plain)", opacity: 0.6 }));
  }
  const links = span.links.rows.filter(([from, to]) => points[from] && points[to]).reverse();
  frame.append(...links.map(link => drawLink(link, points[link[0]], points[link[1]], size)));
  const learnt = new Map(span.learnt.rows);
  for (const id of shown) {
    frame.append(drawNode(id, places[id], points[id], span, learnt.get(id), size));
  }
  frame.append(...drawLabels(isCrowded ? [] : shown, points));
  describeMap(span, places, links);
}

/** Writes the legend, and lets the view be zoomed and dragged. */
function setUpMap(redraw) {
  const symbols = new Set(nodes.filter((_, id) => tracks[id].some(Boolean)).flatMap(findSymbols));
  const spans = [wholeRun, ...intervals];
  const states = new Set(spans.flatMap(span => span.links.rows.map(link => link[2])));
  byId("map-legend").append(
    ...Object.keys(SYMBOLS).filter(symbol => symbols.has(symbol))
      .map(symbol => legendEntry(SYMBOLS[symbol][0], drawSymbol(symbol))),
    ...(wholeRun.learnt.count > 0 ? [legendEntry("learnt bits", svg("circle", HALO))] : []),
    ...LINK_STATES.filter((_, state) => states.has(state))
      .map(([label, look]) => legendEntry(label, svg("path", { d: "M-10,0H10", ...look }))));

  const change = next => {
    view = { ...view, ...next };
    redraw();
  };
  byId("zoom-in").onclick = () => change({ zoom: Math.min(4096, view.zoom * 2) });
  byId("zoom-out").onclick = () => change({ zoom: Math.max(0.5, view.zoom / 2) });
  byId("zoom-fit").onclick = () => change(fitView());
  const map = byId("map");
  map.onpointerdown = event => map.setPointerCapture(event.pointerId);
  map.onpointermove = ({ pointerId, movementX, movementY }) => {
    if (!map.hasPointerCapture(pointerId)) return;
    change({ centre: [view.centre[0] - movementX / view.scale, view.centre[1] + movementY / view.scale] });
  };
}

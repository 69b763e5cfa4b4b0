// SPDX-License-Identifier: GPL-2.0-or-later

// The run's data, and how numbers and elements are made of it. Text only ever enters the page as
// text nodes, so that no name can become markup.

const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { intervals } = data;
const { nodes } = data.layout;

function fill(element, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS(byId("map").namespaceURI, tag), attributes, children);
}

// Secrecy is rounded down and leaks are rounded up, but not for the last bits of a double.
const DOWN = x => Math.floor(x + 1e-8);
const UP = x => Math.ceil(x - 1e-8);

/**
 * Returns a number with four significant digits, or with all its whole ones. Given the largest of
 * a column, it has that one's decimals.
 */
function digits(value, round = Math.round, largest = null) {
  if (value === 0) return "0";
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(Math.abs(largest ?? value))));
  const rounded = Math.max(round === UP ? 1 : 0, round(value * 10 ** decimals)) / 10 ** decimals;
  return decimals > 9 ? rounded.toExponential(3) : rounded.toLocaleString("en-US",
    { minimumFractionDigits: largest ? decimals : 0, maximumFractionDigits: decimals });
}

const seconds = value => String(Number(value.toPrecision(10)));
const count = (number, noun) => `${digits(number)} ${noun}${number === 1 ? "" : "s"}`;

/** Returns the factor and the name of the multiple of a unit that suits values up to this one. */
function chooseUnit(unit, largest) {
  const prefixes = { "bit/s": 0, "bit": 0, "bit/J": 0, "Hz": 0, "s": -2, "J": -2 };
  if (unit === "%") return [0.01, unit];
  if (!(unit in prefixes) || !(largest > 0)) return [1, unit];
  const most = prefixes[unit] < 0 ? 0 : 4;
  const power = Math.min(most, Math.max(prefixes[unit], Math.floor(Math.log10(largest) / 3)));
  return [1000 ** power, ["µ", "m", "", "k", "M", "G", "T"][power + 2] + unit];
}

/** Returns a value's digits and its unit. */
function measure(value, unit, round) {
  if (value === null) return ["–", ""];
  const [factor, name] = chooseUnit(unit, value);
  return [digits(value / factor, round), name];
}

const quantity = (value, unit, round) => measure(value, unit, round).join(" ").trim();

/** In the order of WriteMetrics() in wiretap-page.cc: the key, the label, the unit, the rounding. */
const METRICS = Object.fromEntries([
  ["secret", "Secrecy throughput", "bit/s", DOWN],
  ["goodput", "Goodput", "bit/s", DOWN],
  ["unaccounted", "Unaccounted", "bit/s", UP],
  ["leaked", "Leaked", "bit", UP],
  ["secrecyOutage", "Secrecy outage", "%", UP],
  ["connectionOutage", "Connection outage", "%", Math.round],
  ["secrecyRate", "Mean secrecy rate", "bit/s/Hz", DOWN],
  ["delay", "Mean delay", "s", Math.round],
  ["secretFrames", "Secret frame throughput", "bit/s", DOWN],
  ["nonzero", "Non-zero secrecy", "%", DOWN],
  ["sending", "Sending share", "%", Math.round],
  ["packets", "Delivered packets", "", Math.round],
  ["frames", "Confidential frames", "", Math.round],
  ["energy", "Energy", "J", Math.round],
  ["bitsPerJoule", "Secret bits per joule", "bit/J", DOWN],
].map(([key, label, unit, round], index) => [key, { index, label, unit, round }]));

const nameMetrics = values =>
  Object.fromEntries(Object.entries(METRICS).map(([key, { index }]) => [key, values[index]]));
const total = nameMetrics(data.total);

const nameNode = id => (nodes[id]?.name ? `${id} (${nodes[id].name})` : String(id));

/** Returns about this many round numbers from low to high. */
function findTicks(low, high, about) {
  const rough = (high - low) / about;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(multiple => multiple * power >= rough);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/** Returns an entry of a legend, with shapes that are drawn round the origin. */
function legendEntry(label, ...shapes) {
  return html("span", {}, svg("svg", { width: 22, height: 22, viewBox: "-11 -11 22 22" }, ...shapes), label);
}

/** Empties a picture, and returns its size. It keeps its shape if it is then printed. */
function clearPicture(picture) {
  const { width, height } = picture.getBoundingClientRect();
  picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
  picture.replaceChildren();
  return [width, height];
}

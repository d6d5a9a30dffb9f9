/** The pieces from which every chart is put together. Users' text reaches them only as plain text. */
import { headingOf, scaleOf } from "../figures/labels.js";
import { number } from "../figures/numbers.js";

/** @import {Mark} from "./marks.js" */

/**
 * The value of a colour or font of the style sheet, in the theme now in force.
 * @param {string} name
 */
export function token(name) {
  const theme = `${document.documentElement.dataset.theme}${name}`;
  if (!tokens.has(theme)) tokens.set(theme, getComputedStyle(document.documentElement).getPropertyValue(name).trim());
  return tokens.get(theme) ?? "";
}

/** @type {Map<string, string>} */
const tokens = new Map();

/** Room for the axes; ECharts takes more where the labels need it. */
export const GRID = { left: 8, right: 20, top: 16, bottom: 8, outerBoundsMode: "same", outerBoundsContain: "all" };

/**
 * @param {string} name
 * @param {object} [more]
 */
export function axis(name, more) {
  return {
    type: "value",
    scale: true,
    name,
    nameLocation: "middle",
    nameGap: 30,
    nameTextStyle: { color: token("--quiet"), fontSize: 12 },
    axisLine: { show: false },
    axisTick: { show: false },
    axisLabel: { color: token("--quiet"), hideOverlap: true, formatter: tick },
    splitLine: { lineStyle: { color: token("--line") } },
    ...more,
  };
}

/**
 * An axis whose labels multiply its figures, as for percentages.
 * @param {string} name
 * @param {number} scale
 * @param {object} [more]
 */
export function scaledAxis(name, scale, more) {
  const axisLabel = { ...axis(name).axisLabel, formatter: (/** @type {number} */ value) => tick(scale * value) };
  return axis(name, { axisLabel, ...more });
}

/**
 * The axis of an output, in the study's own words and unit.
 * @param {Api.Result} result
 * @param {string} output
 * @param {object} [more]
 */
export function outputAxis(result, output, more) {
  return scaledAxis(headingOf(result, output), scaleOf(result, output), more);
}

/**
 * A logarithmic axis that spans these values, between round numbers.
 * @param {string} name
 * @param {number[]} values all above zero
 */
export function logAxis(name, values) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  /** @type {number[]} */
  const marks = [];
  for (let power = Math.floor(Math.log10(least)) - 1; power <= Math.log10(most) + 1; power++) {
    marks.push(...[1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  }
  const customValues = marks.filter((mark, i) => (marks[i + 1] ?? 0) >= least && (marks[i - 1] ?? Infinity) <= most);
  const { axisLabel, axisTick } = axis(name);
  return axis(name, {
    type: "log",
    min: customValues[0],
    max: customValues.at(-1),
    axisLabel: { ...axisLabel, customValues },
    axisTick: { ...axisTick, customValues },
  });
}

/** @param {number | string} value */
function tick(value) {
  if (typeof value === "string") return value;
  if (Number.isInteger(value) && Math.abs(value) < 1e6) return number(value);
  return Math.abs(value) >= 1e6 && value % 1e4 === 0 ? `${number(value / 1e6)} M` : number(value, 8);
}

/**
 * A tooltip made of text nodes: given a string, ECharts would read it as HTML.
 * @param {(index: number) => string[]} lines
 */
export function tooltip(lines) {
  return {
    formatter: (/** @type {{dataIndex: number}} */ { dataIndex }) => {
      const tip = document.createElement("div");
      tip.className = "tip";
      for (const words of lines(dataIndex)) tip.appendChild(document.createElement("div")).textContent = words;
      return tip;
    },
  };
}

/**
 * Shapes drawn by hand, one group for each item. `extent` gives the corners that the axes must span.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item, index: number) => (number | null)[]} extent least x, least y, most x, most y
 * @param {(item: Item, at: (x: number, y: number) => number[], index: number) => unknown[]} shapes
 * @param {(item: Item) => string[]} [tip]
 */
export function drawn(items, extent, shapes, tip) {
  return {
    type: "custom",
    silent: !tip,
    z: 3,
    encode: { x: [0, 2], y: [1, 3] },
    data: items.map(extent),
    tooltip: tip && tooltip((index) => tip(items[index])),
    /** @type {(place: {dataIndex: number}, api: {coord(point: number[]): number[]}) => object} */
    renderItem: ({ dataIndex }, api) => ({
      type: "group",
      children: shapes(items[dataIndex], (x, y) => api.coord([x, y]), dataIndex).filter(Boolean),
    }),
  };
}

/**
 * @param {number[]} from
 * @param {number[]} to
 * @param {string} colour
 * @param {object} [style]
 */
export function line([x1, y1], [x2, y2], colour, style) {
  const stroke = { stroke: token(colour), lineWidth: 2, lineCap: "round", ...style };
  return { type: "line", shape: { x1, y1, x2, y2 }, style: stroke, emphasisDisabled: true };
}

/**
 * @param {number[]} from
 * @param {number[]} to
 * @param {string} colour
 */
export function box([x1, y1], [x2, y2], colour, opacity = 1) {
  const shape = { x: Math.min(x1, x2), y: Math.min(y1, y2), width: Math.abs(x2 - x1), height: Math.abs(y2 - y1) };
  return { type: "rect", shape, style: { fill: token(colour), opacity }, emphasisDisabled: true };
}

/**
 * @param {number[][]} points
 * @param {string} colour
 */
export function area(points, colour) {
  return {
    type: "polygon",
    shape: { points },
    style: { fill: token(colour), opacity: 0.18 },
    emphasisDisabled: true,
    silent: true,
  };
}

/**
 * @param {number[]} centre
 * @param {Mark} mark
 */
export function dot([x, y], { colour, shape }, size = 10, hollow = false) {
  // ECharts keeps a path's outline when it redraws, so the dot is placed by its position.
  const bounds = { x: -size / 2, y: -size / 2, width: size, height: size };
  const style = {
    fill: token(hollow ? "--card" : colour),
    stroke: token(colour),
    lineWidth: hollow ? 2 : 0,
    strokeNoScale: true,
  };
  return { type: "path", x, y, shape: { pathData: shape, ...bounds }, style, emphasisDisabled: true };
}

/**
 * @param {number[]} place
 * @param {string} words
 * @param {string} colour
 * @param {object} [style]
 */
export function text([x, y], words, colour, style) {
  const font = {
    fontFamily: token("--font"),
    fontSize: 13,
    verticalAlign: "middle",
    overflow: "truncate",
    ellipsis: "…",
  };
  return {
    type: "text",
    x,
    y,
    style: { text: words.replace(/\s/g, " "), fill: token(colour), ...font, ...style },
    emphasisDisabled: true,
  };
}

/**
 * A plain line through points.
 * @param {(number | null)[][]} points
 * @param {string} colour
 * @param {object} [style]
 */
export function curve(points, colour, style) {
  return {
    type: "line",
    silent: true,
    showSymbol: false,
    data: points,
    lineStyle: { color: token(colour), width: 2, ...style },
  };
}

/**
 * A dashed line across the chart, with a label.
 * @param {{xAxis: number} | {yAxis: number}} place
 * @param {string} label
 */
export function rule(place, label) {
  const colour = token("--text");
  const markLine = {
    silent: true,
    symbol: "none",
    data: [place],
    precision: 12,
    lineStyle: { color: colour, type: "dashed", width: 1 },
    label: {
      formatter: () => label,
      color: colour,
      backgroundColor: token("--card"),
      padding: [1, 3],
      position: "xAxis" in place ? "end" : "insideEndTop",
    },
  };
  return { type: "line", data: [], markLine };
}

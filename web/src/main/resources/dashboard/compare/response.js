import { ChartCard } from "../charts/chart.js";
import { legendOf } from "../charts/marks.js";
import { GRID, axis, curve, dot, drawn, line, token, tooltip } from "../charts/parts.js";
import { thinned } from "../figures/designs.js";
import { level, mean, namedRange, number, valueText, whole } from "../figures/numbers.js";
import { SelectField } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { choose, chosen } from "../ui/route.js";

/** @import {View} from "./compare.js" */
/** @import {Varied} from "../figures/designs.js" */

const MOST_POINTS = 300;
const MOST_CELLS = 10_000;
const HEIGHT = 330;
// Steps of the viridis scale, which keeps its order in every kind of colour blindness.
const HEAT = ["#440154", "#3b528b", "#21918c", "#5ec962", "#fde725"];

/**
 * An output against one parameter, or as a heat map over two of a grid. A grid's other parameters
 * are held at values that the viewer picks.
 * @param {View} view
 */
export function Response(view) {
  const { result, output, varied, query } = view;
  const names = varied.map(({ name }) => name);
  const grid = isGrid(view);
  const across = varied[names.indexOf(chosen(query, "across", names))];
  const others = grid ? varied.filter((parameter) => parameter !== across) : [];
  const upName = chosen(query, "up", [...others.map(({ name }) => name), ""]);
  const up = others.find(({ name }) => name === upName);
  const held = others.filter((parameter) => parameter !== up).map((parameter) => holding(parameter, view));
  const designs = result.designs.filter(
    (design) => design.outputs[output]?.mean != null && held.every(({ name, value }) => valueText(design.parameters[name]) === value),
  );
  const { about, ...plot } = up ? heatMap(view, designs, across, up) : profile(view, designs, across, grid);
  const controls = html`
    <${SelectField} label="Across" value=${across.name} options=${names} onChange=${(/** @type {string} */ name) => choose({ across: name })} />
    ${grid &&
    html`<${SelectField} label="Up" value=${upName} options=${[...others.map(({ name }) => name), ["", `Mean ${output}`]]}
      onChange=${(/** @type {string} */ name) => choose({ up: name })} />`}
    ${held.map(
      ({ name, value, options }) => html`<${SelectField} label="With ${name} at" value=${value} options=${options}
        onChange=${(/** @type {string} */ text) => choose({ [`hold.${name}`]: text })} />`,
    )}
  `;
  const conditions = held.map(({ name, value }) => ` ${name} is held at ${value}.`).join("");
  return html`<${ChartCard} title="${output} by ${across.name}${up ? ` and ${up.name}` : ""}" about=${about + conditions}
    plot=${{ ...plot, inputs: [result, output, across.name, upName, conditions] }} provisional=${result.provisional}
    controls=${varied.length > 1 && controls} />`;
}

/**
 * Whether every combination of the values is a design, and only once.
 * @param {View} view
 */
function isGrid({ result: { designs }, varied }) {
  if (varied.reduce((cells, { values }) => cells * values.length, 1) !== designs.length) return false;
  return new Set(designs.map(({ parameters }) => JSON.stringify(varied.map(({ name }) => parameters[name])))).size === designs.length;
}

/**
 * @param {Varied} parameter
 * @param {View} view
 */
function holding({ name, values }, { result, query }) {
  const options = values.map(valueText);
  const leader = result.designs.find((design) => design.name === (result.selection?.best ?? result.selection?.leader));
  return { name, options, value: chosen(query, `hold.${name}`, options, leader && valueText(leader.parameters[name])) };
}

/**
 * @param {Varied} parameter
 * @returns {(design: Api.Design) => number}
 */
function placeAlong({ name, values }) {
  const places = new Map(values.map((value, i) => [valueText(value), i]));
  return (design) => places.get(valueText(design.parameters[name])) ?? 0;
}

/** @param {Varied} parameter */
function categories({ name, values }) {
  return axis(name, { type: "category", data: values.map(valueText), splitLine: { show: false } });
}

/**
 * @param {View} view
 * @param {Api.Design} design
 */
function tip({ output, result }, { name, outputs }) {
  return [name, `${output} ${mean(outputs[output])}`, namedRange(outputs[output], result.confidence)];
}

/**
 * @param {View} view
 * @param {Api.Design[]} all
 * @param {Varied} across
 * @param {boolean} joined whether the designs differ in this parameter alone
 */
function profile(view, all, across, joined) {
  const { output, markOf, result } = view;
  const place = across.numeric ? (/** @type {Api.Design} */ design) => Number(design.parameters[across.name]) : placeAlong(across);
  const designs = thinned([...all].sort((a, b) => place(a) - place(b)), MOST_POINTS);
  const points = designs.map((design) => {
    const { mean: y, low, high } = design.outputs[output];
    return { design, x: place(design), y: Number(y), low: low ?? Number(y), high: high ?? Number(y) };
  });
  const draw = () => ({
    height: HEIGHT,
    xAxis: across.numeric
      ? axis(across.name, { boundaryGap: ["4%", "4%"], minInterval: across.values.every(Number.isInteger) ? 1 : 0 })
      : categories(across),
    yAxis: axis(output, { boundaryGap: ["4%", "4%"] }),
    series: [
      curve(joined && across.numeric ? points.map(({ x, y }) => [x, y]) : [], "--edge", { width: 1.2 }),
      drawn(
        points,
        ({ x, low, high }) => [x, low, x, high],
        ({ design, x, y, low, high }, at) => [
          line(at(x, low), at(x, high), markOf(design.name).colour),
          dot(at(x, y), markOf(design.name), points.length > 40 ? 5 : 10),
        ],
        ({ design }) => tip(view, design),
      ),
    ],
  });
  const about =
    `Each design's mean; the upright line is its ${level(result.confidence)} confidence interval.` +
    (joined || view.varied.length === 1 ? "" : " The designs differ in other parameters too.") +
    (designs.length < all.length ? ` ${whole(designs.length)} of ${whole(all.length)} designs are drawn, evenly spaced.` : "");
  return { draw, about, legend: legendOf(designs.map(({ name }) => name), markOf) };
}

/**
 * @param {View} view
 * @param {Api.Design[]} all
 * @param {Varied} across
 * @param {Varied} up
 */
function heatMap(view, all, across, up) {
  const designs = all.slice(0, MOST_CELLS);
  const draw = (/** @type {number} */ width) => {
    const [column, row] = [placeAlong(across), placeAlong(up)];
    const means = designs.map((design) => Number(design.outputs[view.output].mean));
    const [min, max] = means.length ? [Math.min(...means), Math.max(...means)] : [0, 1];
    const roomy = width / across.values.length > 58 && up.values.length <= 12;
    const cells = {
      type: "heatmap",
      progressive: 2000,
      data: designs.map((design, i) => [column(design), row(design), means[i]]),
      label: { show: roomy, fontSize: 12, formatter: (/** @type {{dataIndex: number}} */ cell) => mean(designs[cell.dataIndex].outputs[view.output]) },
      itemStyle: { borderColor: token("--card"), borderWidth: designs.length > 400 ? 0 : 2 },
      tooltip: tooltip((index) => tip(view, designs[index])),
    };
    const scale = { orient: "horizontal", left: "center", bottom: 0, itemWidth: 10, hoverLink: false, textStyle: { color: token("--quiet") } };
    return {
      height: HEIGHT + 30,
      grid: { ...GRID, top: 4, right: 4, bottom: 40 },
      xAxis: categories(across),
      yAxis: categories(up),
      visualMap: { ...scale, min, max, text: [number(max), number(min)], inRange: { color: HEAT } },
      series: [cells],
    };
  };
  const cut = designs.length < all.length ? ` The first ${whole(designs.length)} of ${whole(all.length)} designs are drawn.` : "";
  return { draw, about: `The colour is each design's estimated mean. Point at a cell for its confidence interval.${cut}` };
}

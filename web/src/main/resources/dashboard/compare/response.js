import { ChartCard } from "../charts/chart.js";
import { legendOf } from "../charts/marks.js";
import { curve, dot, drawn, line, outputAxis } from "../charts/parts.js";
import { thinned } from "../figures/designs.js";
import { inSentence, nameOf, optionsOf } from "../figures/labels.js";
import { level, valueText, whole } from "../figures/numbers.js";
import { SelectField } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { choose, chosen } from "../ui/route.js";
import { heatMap } from "./heat-map.js";
import { categories, placeAlong, tip } from "./placing.js";

/** @import {View} from "./compare.js" */
/** @import {Varied} from "../figures/designs.js" */

const MOST_POINTS = 300;
const HEIGHT = 330;
const DODGE_PIXELS = 7;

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
    (design) =>
      design.outputs[output]?.mean != null &&
      held.every(({ name, value }) => valueText(design.parameters[name]) === value),
  );
  const { about, ...plot } = up ? heatMap(view, designs, across, up) : profile(view, designs, across, grid);
  const controls = html`
    <${SelectField} label="Across" value=${across.name} options=${optionsOf(result, names)} onChange=${(/** @type {string} */ name) => choose({ across: name })} />
    ${
      grid &&
      html`<${SelectField} label="Up" value=${upName} options=${[
        ...optionsOf(
          result,
          others.map(({ name }) => name),
        ),
        ["", nameOf(result, output)],
      ]}
      onChange=${(/** @type {string} */ name) => choose({ up: name })} />`
    }
    ${held.map(
      ({
        name,
        value,
        options,
      }) => html`<${SelectField} label="With ${inSentence(result, name)} at" value=${value} options=${options}
        onChange=${(/** @type {string} */ text) => choose({ [`hold.${name}`]: text })} />`,
    )}
  `;
  const conditions = held.map(({ name, value }) => ` ${nameOf(result, name)} is held at ${value}.`).join("");
  return html`<${ChartCard} title="${nameOf(result, output)} by ${inSentence(result, across.name)}${up ? ` and ${inSentence(result, up.name)}` : ""}" about=${about + conditions}
    plot=${{ ...plot, inputs: [result, view.markOf, output, across.name, upName, conditions] }} provisional=${result.provisional}
    controls=${varied.length > 1 && controls} />`;
}

/**
 * Whether every combination of the values is a design, and only once.
 * @param {View} view
 */
function isGrid({ result: { designs }, varied }) {
  if (varied.reduce((cells, { values }) => cells * values.length, 1) !== designs.length) return false;
  return (
    new Set(designs.map(({ parameters }) => JSON.stringify(varied.map(({ name }) => parameters[name])))).size ===
    designs.length
  );
}

/**
 * @param {Varied} parameter
 * @param {View} view
 */
function holding({ name, values }, { result, query, shown }) {
  const options = values.map(valueText);
  const leader = result.designs.find((design) => design.name === shown.leaders[0]);
  return { name, options, value: chosen(query, `hold.${name}`, options, leader && valueText(leader.parameters[name])) };
}

/**
 * @param {View} view
 * @param {Api.Design[]} all
 * @param {Varied} across
 * @param {boolean} joined whether the designs differ in this parameter alone
 */
function profile(view, all, across, joined) {
  const { output, markOf, result } = view;
  const place = across.numeric
    ? (/** @type {Api.Design} */ design) => Number(design.parameters[across.name])
    : placeAlong(across);
  const designs = thinned(
    [...all].sort((a, b) => place(a) - place(b)),
    MOST_POINTS,
  );
  const points = designs.map((design) => {
    const { mean: y, low, high } = design.outputs[output];
    // Designs at the same value step aside, so that none hides another.
    const alike = designs.filter((other) => place(other) === place(design));
    const shift =
      Math.min(DODGE_PIXELS, (4 * DODGE_PIXELS) / alike.length) * (alike.indexOf(design) - (alike.length - 1) / 2);
    return { design, shift, x: place(design), y: Number(y), low: low ?? Number(y), high: high ?? Number(y) };
  });
  const draw = () => ({
    height: HEIGHT,
    xAxis: across.numeric
      ? outputAxis(result, across.name, {
          boundaryGap: ["4%", "4%"],
          minInterval: across.values.every(Number.isInteger) ? 1 : 0,
        })
      : categories(result, across),
    yAxis: outputAxis(result, output, { boundaryGap: ["4%", "4%"] }),
    series: [
      curve(joined && across.numeric ? points.map(({ x, y }) => [x, y]) : [], "--edge", { width: 1.2 }),
      drawn(
        points,
        ({ x, low, high }) => [x, low, x, high],
        ({ design, shift, x, y, low, high }, at) => {
          const [bottom, centre, top] = [low, y, high].map((value) => [at(x, value)[0] + shift, at(x, value)[1]]);
          return [
            line(bottom, top, markOf(design.name).colour),
            dot(centre, markOf(design.name), points.length > 40 ? 5 : 10),
          ];
        },
        ({ design }) => tip(view, design),
      ),
    ],
  });
  const about =
    `Each design's mean; the upright line is its ${level(result.confidence)} confidence interval.` +
    (joined || view.varied.length === 1 ? "" : " The designs differ in other parameters too.") +
    (designs.length < all.length
      ? ` ${whole(designs.length)} of ${whole(all.length)} designs are drawn, evenly spaced.`
      : "");
  return {
    draw,
    about,
    legend: legendOf(
      all.map(({ name }) => name),
      markOf,
    ),
  };
}

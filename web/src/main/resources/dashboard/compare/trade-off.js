import { ChartCard } from "../charts/chart.js";
import { legendOf } from "../charts/marks.js";
import { area, curve, dot, drawn, line, outputAxis } from "../charts/parts.js";
import { ellipse, thinned, undominated } from "../figures/designs.js";
import { inSentence, nameOf, optionsOf } from "../figures/labels.js";
import { count, level, whole } from "../figures/numbers.js";
import { SelectField } from "../ui/fields.js";
import { html, useMemo } from "../ui/html.js";
import { choose, chosen } from "../ui/route.js";

/** @import {View} from "./compare.js" */
/** @typedef {{design: Api.Design, x: number, y: number}} Point */
/** @typedef {{output: string, goal: "min" | "max" | null}} Side */

const MOST_POINTS = 600;
const MOST_REGIONS = 40;
const MOST_NAMED = 8;

/**
 * Two outputs against each other, with the designs that nothing dominates.
 * @param {View} view
 */
export function TradeOff(view) {
  const { result, outputs, output, query, markOf } = view;
  const others = outputs.filter((name) => name !== output);
  const [x, y] = [output, chosen(query, "versus", others)].map((name) => ({
    output: name,
    goal: goalOf(name, view),
  }));
  const inputs = [result, x.output, y.output, x.goal, y.goal];
  const { all, front, shown } = useMemo(() => placed(result.designs, x, y), inputs);
  const regions = shown.length <= MOST_REGIONS;
  const plot = {
    draw: () => scatter(view, shown, front, [x, y]),
    inputs,
    legend: legendOf(
      shown.map(({ design }) => design.name),
      markOf,
    ),
  };
  const about =
    (regions ? errorWords(shown, x, y, result.confidence) : "Each point is a design's two estimated means.") +
    (shown.length < all.length ? ` ${whole(shown.length)} of ${whole(all.length)} designs are drawn.` : "") +
    (front ? " Hollow designs are beaten on both by another's estimates." : "");
  const controls = html`
    <${SelectField} label="Against" value=${y.output} options=${optionsOf(result, others)} onChange=${(/** @type {string} */ versus) => choose({ versus })} />
    ${[x, y].map((side) => side.output !== result.selection?.output && goalChoice(side, result))}
  `;
  return html`<${ChartCard} title="Two outputs at once" about=${about} plot=${plot} provisional=${result.provisional} controls=${controls}>
    <p class="small quiet">${frontWords(front)}</p>
  <//>`;
}

/**
 * What the study selects by, or else the viewer's choice, or the output's label.
 * @param {string} output
 * @param {View} view
 * @returns {Side["goal"]}
 */
function goalOf(output, { result: { selection, labels }, query }) {
  const better = labels?.[output]?.better;
  const goal =
    selection?.output === output
      ? selection.goal
      : (query.get(`goal.${output}`) ?? (better && (better === "lower" ? "min" : "max")));
  return goal === "min" || goal === "max" ? goal : null;
}

/**
 * @param {Side} side
 * @param {Api.Result} result
 */
function goalChoice({ output, goal }, result) {
  return html`<${SelectField} label="Aim for ${inSentence(result, output)}" value=${goal ?? ""} options=${[
    ["", "Not set"],
    ["min", "Low"],
    ["max", "High"],
  ]}
    onChange=${(/** @type {string} */ choice) => choose({ [`goal.${output}`]: choice || null })} />`;
}

/**
 * @param {Api.Design[]} designs
 * @param {Side} x
 * @param {Side} y
 */
function placed(designs, x, y) {
  const all = designs.flatMap((design) => {
    const [across, up] = [design.outputs[x.output]?.mean, design.outputs[y.output]?.mean];
    return across == null || up == null ? [] : [{ design, x: across, y: up }];
  });
  if (!x.goal || !y.goal) return { all, front: null, shown: thinned(all, MOST_POINTS) };
  const turned = all.map((point) => ({
    point,
    x: x.goal === "min" ? point.x : -point.x,
    y: y.goal === "min" ? point.y : -point.y,
  }));
  const front = undominated(turned).map(({ point }) => point);
  return { all, front, shown: [...new Set([...thinned(all, MOST_POINTS), ...thinned(front, MOST_POINTS)])] };
}

/**
 * @param {View} view
 * @param {Point[]} shown
 * @param {Point[] | null} front
 * @param {Side[]} sides
 */
function scatter({ markOf, result }, shown, front, sides) {
  const [across, up] = sides.map(({ output }) => output);
  const few = shown.length <= MOST_REGIONS;
  const unbeaten = new Set(front ?? shown);
  const items = shown.map((point) => {
    const region = few ? ellipse(point.design.joint, across, up) : null;
    return { point, region, reach: region ?? (few ? arms(point, across, up) : [[point.x, point.y]]) };
  });
  const series = drawn(
    items,
    ({ reach }) =>
      [Math.min, Math.max].flatMap((end) => [0, 1].map((side) => end(...reach.map((corner) => corner[side])))),
    ({ point, region, reach }, at) => {
      const mark = markOf(point.design.name);
      const corners = reach.map(([x, y]) => at(x, y));
      const error = region
        ? [area(corners, mark.colour)]
        : few
          ? [0, 2].map((i) => line(corners[i], corners[i + 1], mark.colour, { lineWidth: 1.2 }))
          : [];
      return [...error, dot(at(point.x, point.y), mark, few ? 9 : 5, !unbeaten.has(point))];
    },
    ({ point: { design } }) => [
      design.name,
      ...[across, up].map(
        (name) => `${nameOf(result, name)} ${design.outputs[name].text} (${design.outputs[name].range})`,
      ),
      `In brackets, ${level(result.confidence)} confidence intervals`,
    ],
  );
  const padded = { boundaryGap: ["4%", "4%"] };
  const frontier = curve(
    (front ?? []).map(({ x, y }) => [x, y]),
    "--edge",
    { type: "dashed", width: 1.2 },
  );
  return {
    height: 330,
    xAxis: outputAxis(result, across, padded),
    yAxis: outputAxis(result, up, padded),
    series: [frontier, series],
  };
}

/**
 * The ends of a cross made of the two outputs' own intervals.
 * @param {Point} point
 * @param {string} across
 * @param {string} up
 */
function arms({ design: { outputs }, x, y }, across, up) {
  return [
    [outputs[across].low ?? x, y],
    [outputs[across].high ?? x, y],
    [x, outputs[up].low ?? y],
    [x, outputs[up].high ?? y],
  ];
}

/**
 * @param {Point[]} shown
 * @param {Side} x
 * @param {Side} y
 * @param {number} confidence
 */
function errorWords(shown, x, y, confidence) {
  const regions = shown.filter(({ design }) => ellipse(design.joint, x.output, y.output)).length;
  return [
    regions > 0 ? `A shaded region holds both true means with at least ${level(confidence)} confidence.` : "",
    regions < shown.length ? `A cross shows each output's own ${level(confidence)} confidence interval.` : "",
  ]
    .join(" ")
    .trim();
}

/** @param {Point[] | null} front */
function frontWords(front) {
  if (!front) return "Say which way each output is better to see the designs that nothing dominates.";
  const names = front
    .slice(0, MOST_NAMED)
    .map(({ design }) => `'${design.name}'`)
    .join(", ");
  const more = front.length > MOST_NAMED ? ` and ${count(front.length - MOST_NAMED, "other")}` : "";
  return `Nothing dominates ${names}${more}. This goes by the estimates: where intervals overlap, the order may be chance.`;
}

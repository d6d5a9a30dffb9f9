import { ChartCard } from "../charts/chart.js";
import { legendOf, PLAIN } from "../charts/marks.js";
import { drawn, line, text } from "../charts/parts.js";
import { thinned } from "../figures/designs.js";
import { nameOf } from "../figures/labels.js";
import { valueText, whole } from "../figures/numbers.js";
import { html } from "../ui/html.js";
import { placeAlong, tip } from "./placing.js";

/** @import {View} from "./compare.js" */
/** @typedef {{title: string, ends: string[], height: (design: Api.Design) => number}} Upright */

const HEIGHT = 340;
const MOST_LINES = 250;
const MOST_PARAMETERS = 10;
const LOW = 0.08;
const HIGH = 0.92;

/**
 * Each design as a line across its parameters and the output, for more parameters than a map holds.
 * @param {View} view
 */
export function Parallel(view) {
  const { result, output, varied, markOf } = view;
  const all = result.designs.filter((design) => design.outputs[output]?.mean != null);
  if (all.length < 2) return null;
  const marked = all.filter(({ name }) => view.shown.leaders.includes(name));
  const designs = [
    ...thinned(
      all.filter((design) => !marked.includes(design)),
      MOST_LINES,
    ),
    ...marked,
  ];
  const uprights = [
    ...varied.slice(0, MOST_PARAMETERS).map((parameter) => ofParameter(view, parameter)),
    ofOutput(view, all),
  ];
  const draw = (/** @type {number} */ width) => ({
    height: HEIGHT,
    grid: { left: 0, right: 0, top: 28, bottom: 4, outerBoundsMode: "none" },
    xAxis: { show: false, min: -0.5, max: uprights.length - 0.5 },
    yAxis: { show: false, min: 0, max: 1 },
    series: [
      drawn(
        designs,
        () => [0, 0, 0, 1],
        (design, at) => {
          const leads = marked.includes(design);
          const first = design.name === view.shown.leaders[0];
          const style = { lineWidth: first ? 4 : leads ? 1.8 : 1, opacity: leads ? 1 : 0.25 };
          const corners = uprights.map(({ height }, i) => at(i, LOW + (HIGH - LOW) * height(design)));
          return corners
            .slice(1)
            .map((to, i) => line(corners[i], to, leads ? markOf(design.name).colour : PLAIN.colour, style));
        },
        (design) => tip(view, design),
      ),
      frame(uprights, width / uprights.length - 6),
    ],
  });
  const about =
    "Each line is a design, through its values to its estimated mean. The leaders are in colour." +
    (designs.length < all.length ? ` ${whole(designs.length)} of ${whole(all.length)} designs are drawn.` : "") +
    (varied.length > MOST_PARAMETERS ? ` These are the first ${MOST_PARAMETERS} parameters.` : "");
  const legend = legendOf(
    marked.map(({ name }) => name),
    markOf,
  );
  return html`<${ChartCard} title="All parameters at once" about=${about} plot=${{ draw, inputs: [result, view.shown], legend }} provisional=${result.provisional} />`;
}

/**
 * @param {View} view
 * @param {import("../figures/designs.js").Varied} parameter
 * @returns {Upright}
 */
function ofParameter({ result }, parameter) {
  const { name, values, numeric } = parameter;
  const [least, most] = [values[0], values.at(-1)];
  const place = placeAlong(parameter);
  return {
    title: nameOf(result, name),
    ends: [least, most].map(valueText),
    height: (design) =>
      numeric
        ? (Number(design.parameters[name]) - Number(least)) / (Number(most) - Number(least))
        : place(design) / (values.length - 1),
  };
}

/**
 * @param {View} view
 * @param {Api.Design[]} designs
 * @returns {Upright}
 */
function ofOutput({ result, output }, designs) {
  const estimates = designs.map(({ outputs }) => outputs[output]).sort((a, b) => Number(a.mean) - Number(b.mean));
  const ends = [estimates[0], estimates[estimates.length - 1]];
  const [least, most] = ends.map(({ mean }) => Number(mean));
  return {
    title: nameOf(result, output),
    ends: ends.map((end) => end.text ?? ""),
    height: ({ outputs }) => (Number(outputs[output].mean) - least) / (most - least) || 0,
  };
}

/**
 * @param {Upright[]} uprights
 * @param {number} width of the words of each
 */
function frame(uprights, width) {
  const centred = { align: "center", width };
  return drawn(
    uprights,
    (_, i) => [i, 0, i, 1],
    ({ title, ends }, at, i) => [
      line(at(i, LOW), at(i, HIGH), "--text", { lineWidth: 1 }),
      text([at(i, 1)[0], 10], title, "--text", { ...centred, fontWeight: 600 }),
      text(at(i, LOW / 2), ends[0], "--quiet", centred),
      text(at(i, 1 - LOW / 2), ends[1], "--quiet", centred),
    ],
  );
}

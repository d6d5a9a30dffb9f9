import { ChartCard } from "../charts/chart.js";
import { legendOf, marksFor, PLAIN } from "../charts/marks.js";
import { area, axis, curve, dot, drawn, outputAxis } from "../charts/parts.js";
import { thinned } from "../figures/designs.js";
import { number } from "../figures/numbers.js";
import { html } from "../ui/html.js";

/** @import {View} from "./compare.js" */
/** @import {Mark} from "../charts/marks.js" */

const HEIGHT = 330;
const MOST_DOTS = 48;

/**
 * Each output over time: a line through a design's means, in the band of their intervals.
 * @param {View} view
 */
export function Curves({ result, shown, markOf }) {
  return shown.curves.map(({ name, title, about, designs }) => {
    // In a large study all designs share one mark, and the few that are drawn here need their own.
    const mark = designs.some((design) => markOf(design) === PLAIN) ? marksFor(designs) : markOf;
    const draw = () => ({
      height: HEIGHT,
      xAxis: axis("Time", { min: "dataMin", max: "dataMax" }),
      yAxis: outputAxis(result, name),
      series: result.designs
        .filter((design) => designs.includes(design.name))
        .flatMap((design) => series(design.name, design.curves?.[name] ?? [], mark(design.name))),
    });
    const plot = { draw, inputs: [result, name], legend: legendOf(designs, mark) };
    return html`<${ChartCard} key=${name} title=${title} about=${about} plot=${plot} />`;
  });
}

/**
 * @param {string} design
 * @param {Api.CurvePoint[]} points
 * @param {Mark} mark
 */
function series(design, points, mark) {
  const lows = points.map(({ at, low, mean }) => [at, low ?? mean]);
  const highs = points.map(({ at, high, mean }) => [at, high ?? mean]);
  const outline = [...lows, ...highs.reverse()];
  const [times, heights] = [0, 1].map((part) => outline.map((corner) => corner[part]));
  return [
    drawn(
      [outline],
      () => [Math.min(...times), Math.min(...heights), Math.max(...times), Math.max(...heights)],
      (corners, place) => [
        area(
          corners.map(([x, y]) => place(x, y)),
          mark.colour,
        ),
      ],
    ),
    curve(
      points.map(({ at, mean }) => [at, mean]),
      mark.colour,
    ),
    drawn(
      thinned(points, MOST_DOTS),
      ({ at, mean }) => [at, mean, at, mean],
      ({ at, mean }, place) => [dot(place(at, mean), mark, 6)],
      ({ at, mean, low, high }) => [
        design,
        `At ${number(at, 8)}: ${number(mean)}`,
        ...(low === null || high === null ? [] : [`${number(low)} to ${number(high)}`]),
      ],
    ),
  ];
}

import { ChartCard } from "../charts/chart.js";
import { legendOf } from "../charts/marks.js";
import { area, curve, dot, drawn, line, logAxis, outputAxis, rule } from "../charts/parts.js";
import { inSentence, scaleOf } from "../figures/labels.js";
import { count, level, namedRange, number, whole } from "../figures/numbers.js";
import { html } from "../ui/html.js";

/** @import {View} from "../compare/compare.js" */
/** @typedef {View & {snapshots: Api.Snapshot[]}} Watched */
/** @typedef {{design: string, x: number, mean: number, low: number, high: number, text: string, range: string}} Step */

const HEIGHT = 320;
const MOST_DRAWN = 8;

/**
 * Each design's estimate, within its interval, as the replications came in.
 * @param {Watched} view
 */
export function Narrowing({ snapshots, result, markOf }) {
  const { output, paths, across } = traced(snapshots, result);
  if (paths.length === 0) return null;
  const draw = () => ({
    height: HEIGHT,
    xAxis: logAxis(
      across,
      paths.flat().map(({ x }) => x),
    ),
    yAxis: outputAxis(result, output),
    series: [
      drawn(
        paths,
        (path) => [
          path[0].x,
          Math.min(...path.map(({ low }) => low)),
          path[path.length - 1].x,
          Math.max(...path.map(({ high }) => high)),
        ],
        (path, at) => [
          area(
            [...path.map(({ x, low }) => at(x, low)), ...path.map(({ x, high }) => at(x, high)).reverse()],
            markOf(path[0].design).colour,
          ),
        ],
      ),
      ...paths.map((path) =>
        curve(
          path.map(({ x, mean: y }) => [x, y]),
          markOf(path[0].design).colour,
        ),
      ),
      drawn(
        paths.map((path) => path[path.length - 1]),
        ({ x, low, high }) => [x, low, x, high],
        ({ design, x, low, high }, at) => [line(at(x, low), at(x, high), markOf(design).colour, { lineWidth: 1.5 })],
      ),
      ends(
        paths,
        markOf,
        (step) => step.mean,
        (step) => [step.design, step.text, namedRange(step, result.confidence)],
      ),
    ],
  });
  const some =
    paths.length < result.designs.length
      ? ` ${whole(paths.length)} of ${count(result.designs.length, "design")} are drawn.`
      : "";
  return html`<${ChartCard} title="Estimates of ${inSentence(result, output)}" provisional=${result.provisional}
    about="Each line is a design's mean so far, shaded with its ${level(result.confidence)} confidence interval.${some}"
    plot=${{
      draw,
      inputs: [snapshots],
      legend: legendOf(
        paths.map(([{ design }]) => design),
        markOf,
      ),
    }} />`;
}

/**
 * The half-widths of the same intervals, with the goal where the study has one for them.
 * @param {Watched} view
 */
export function Margins({ snapshots, result, markOf }) {
  const { output, paths: all, across } = traced(snapshots, result);
  const goal = result.precision?.of === "outputs" ? result.precision : null;
  const unit = goal?.relative ? "%" : "";
  /** @param {Step} step */
  const margin = (step) => ((step.high - step.low) / 2) * (unit ? 100 / Math.abs(step.mean) : scaleOf(result, output));
  const paths = all
    .map((path) => path.filter((step) => margin(step) > 0 && Number.isFinite(margin(step))))
    .filter((path) => path.length > 0);
  if (paths.every((path) => path.length < 2)) return null;
  const aim = goal ? [goal.goal * (unit ? 100 : scaleOf(result, output))] : [];
  const draw = () => ({
    height: HEIGHT,
    xAxis: logAxis(
      across,
      paths.flat().map(({ x }) => x),
    ),
    yAxis: logAxis(`Margin of error${unit && ", % of the mean"}`, [...paths.flat().map(margin), ...aim]),
    series: [
      ...paths.map((path) =>
        curve(
          path.map((step) => [step.x, margin(step)]),
          markOf(path[0].design).colour,
        ),
      ),
      ...aim.map((yAxis) => rule({ yAxis }, `Goal ${number(yAxis)}${unit}`)),
      ends(paths, markOf, margin, (step) => [step.design, `Margin of error ${number(margin(step), 2)}${unit}`]),
    ],
  });
  return html`<${ChartCard} title="Margin of error" provisional=${result.provisional}
    about="Half the width of each ${level(result.confidence)} confidence interval for ${inSentence(result, output)}. Four times the work halves it."
    plot=${{
      draw,
      inputs: [snapshots, aim[0]],
      legend: legendOf(
        paths.map(([{ design }]) => design),
        markOf,
      ),
    }} />`;
}

/**
 * A design's mark at the end of its line.
 * @param {Step[][]} paths
 * @param {View["markOf"]} markOf
 * @param {(step: Step) => number} height
 * @param {(step: Step) => string[]} tip
 */
function ends(paths, markOf, height, tip) {
  const lasts = paths.map((path) => path[path.length - 1]);
  return drawn(
    lasts,
    (step) => [step.x, height(step), step.x, height(step)],
    (step, at) => [dot(at(step.x, height(step)), markOf(step.design))],
    tip,
  );
}

/**
 * The course of each design in the latest snapshot. One long run has no count of replications to
 * go by, so it goes by the clock.
 * @param {Api.Snapshot[]} snapshots
 * @param {Api.Result} result
 */
function traced(snapshots, { steady_state: steady }) {
  const { output, designs } = snapshots[snapshots.length - 1];
  const byClock = steady !== null;
  /** @type {Map<string, Step[]>} */
  const paths = new Map(designs.slice(0, MOST_DRAWN).map(({ design }) => [design, []]));
  for (const snapshot of snapshots.filter((other) => other.output === output)) {
    for (const { design, replications, mean: centre, low, high, text, range } of snapshot.designs) {
      const x = byClock ? snapshot.seconds : replications;
      if (centre === null || low === null || high === null || x <= 0) continue;
      paths.get(design)?.push({ design, x, mean: centre, low, high, text, range });
    }
  }
  return {
    output,
    paths: [...paths.values()].filter((path) => path.length > 0),
    across: byClock ? "Seconds of running" : "Replications of each design",
  };
}

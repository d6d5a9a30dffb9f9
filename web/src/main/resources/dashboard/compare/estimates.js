import { ChartCard } from "../charts/chart.js";
import { Marked } from "../charts/marks.js";
import { interval, rowChart } from "../charts/rows.js";
import { level, mean, namedRange, number, range, within } from "../figures/numbers.js";
import { Card } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { choose } from "../ui/route.js";
import { Pager, Table, pageOf } from "../ui/table.js";
import { OutputChoice } from "./judgement.js";

/** @import {View} from "./compare.js" */

const PAGE = 15;

/**
 * Each design's own interval, for a study that asks for no differences.
 * @param {View} view
 */
export function Estimates(view) {
  const { result, output, query, markOf } = view;
  const page = pageOf(
    result.designs.filter((design) => design.outputs[output]),
    query.get("differences"),
    PAGE,
  );
  const rows = page.rows.map(({ name, outputs: { [output]: estimate } }) => ({
    label: name,
    mark: markOf(name),
    figure: mean(estimate),
    detail: range(estimate),
    ...interval(estimate, markOf(name)),
    tip: [name, mean(estimate), namedRange(estimate, result.confidence)],
  }));
  const plot = {
    draw: (/** @type {number} */ width) => rowChart(rows, width, { name: output }),
    inputs: [result, output, page.page],
  };
  return html`<${ChartCard} title="Mean ${output}" plot=${plot} provisional=${result.provisional}
    about="Each design's mean with its ${level(result.confidence)} confidence interval. This result holds no differences, and overlap between these intervals does not settle one."
    controls=${view.outputs.length > 1 && html`<${OutputChoice} ...${view} />`}>
    <${Pager} ...${page} noun="design" onPage=${(/** @type {number} */ next) => choose({ differences: next })} />
  <//>`;
}

/**
 * The quantiles and probabilities that the study asks for, if any.
 * @param {View} view
 */
export function Tails({ result, outputs, output, query, markOf }) {
  const shown = result.designs.length === 1 ? outputs : [output];
  const all = result.designs.flatMap((design) =>
    shown.flatMap((name) => tailsOf(design.outputs[name], name).map((tail) => ({ ...tail, design: design.name }))),
  );
  if (all.length === 0) return null;
  const page = pageOf(all, query.get("tails"), PAGE);
  /** @type {import("../ui/table.js").Column<(typeof all)[number]>[]} */
  const columns = [
    { title: "Design", cell: ({ design }) => html`<${Marked} name=${design} mark=${markOf(design)} />` },
    { title: "Figure", cell: ({ what }) => what },
    { title: "Estimate", kind: "number", cell: (tail) => within(tail.value, tail) },
    { title: `${level(result.confidence)} confidence interval`, kind: "number", cell: range },
  ];
  return html`<${Card} title="Quantiles and probabilities" about="These describe single replications, not their mean." provisional=${result.provisional}>
    <${Table} label="Quantiles and probabilities" columns=${columns} rows=${page.rows} />
    <${Pager} ...${page} noun="figure" onPage=${(/** @type {number} */ next) => choose({ tails: next })} />
  <//>`;
}

/**
 * @param {Api.Estimate | undefined} estimate
 * @param {string} output
 */
function tailsOf(estimate, output) {
  return [
    ...(estimate?.quantiles ?? []).map((tail) => ({ ...tail, what: `${level(tail.level)} quantile of ${output}` })),
    ...(estimate?.probabilities ?? []).map((tail) => ({
      ...tail,
      what: `Probability that ${output} is ${tail.above === null ? `below ${number(tail.below, 8)}` : `above ${number(tail.above, 8)}`}`,
    })),
  ];
}

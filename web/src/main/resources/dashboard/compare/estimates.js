import { ChartCard } from "../charts/chart.js";
import { interval, rowChart } from "../charts/rows.js";
import { level, namedRange } from "../figures/numbers.js";
import { Card } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { choose } from "../ui/route.js";
import { Pager, ReadyTable, pageOf } from "../ui/table.js";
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
    figure: estimate.text ?? "",
    detail: estimate.range ?? "",
    ...interval(estimate, markOf(name)),
    tip: [name, estimate.text ?? "", namedRange(estimate, result.confidence)],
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
export function Tails({ result, shown: { tails }, query }) {
  if (tails.rows.length === 0) return null;
  return html`<${Card} title="Quantiles and probabilities" about="These describe single replications, not their mean." provisional=${result.provisional}>
    <${ReadyTable} table=${tails} name="tails" query=${query} />
  <//>`;
}

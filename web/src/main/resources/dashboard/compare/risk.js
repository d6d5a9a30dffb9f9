import { ChartCard } from "../charts/chart.js";
import { line } from "../charts/parts.js";
import { interval, rowChart } from "../charts/rows.js";
import { namedRange } from "../figures/numbers.js";
import { html } from "../ui/html.js";
import { choose } from "../ui/route.js";
import { Pager, pageOf } from "../ui/table.js";
import { OutputChoice } from "./judgement.js";

/** @import {View} from "./compare.js" */

const PAGE = 10;

/**
 * Where each design's single replications fall, beside the interval of its mean and the target.
 * @param {View} view
 */
export function Risk(view) {
  const { result, shown, query } = view;
  const { risk } = shown;
  if (!risk) return null;
  const page = pageOf(risk.rows, query.get("risk"), PAGE);
  const rows = page.rows.map((row) => plotted(row, risk.target, view));
  const plot = {
    draw: (/** @type {number} */ width) => rowChart(rows, width, { name: risk.axis, scale: risk.scale }),
    inputs: [risk, page.page],
  };
  return html`<${ChartCard} title=${risk.title} about=${risk.about} plot=${plot} provisional=${result.provisional}
    controls=${view.outputs.length > 1 && html`<${OutputChoice} ...${view} />`}>
    <${Pager} ...${page} noun="design" onPage=${(/** @type {number} */ next) => choose({ risk: next })} />
  <//>`;
}

/**
 * @param {Api.RiskRow} row
 * @param {number | null} target
 * @param {View} view
 * @returns {import("../charts/rows.js").Row}
 */
function plotted(row, target, { result, markOf }) {
  const mark = markOf(row.design);
  const { span, shapes } = interval(row, mark);
  const { from, to } = row;
  const misses = row.misses && `${row.misses} (${row.misses_range})`;
  return {
    label: row.design,
    mark,
    figure: row.text,
    detail: misses || row.range,
    span: [...span, from, to, target],
    shapes: (at) => [
      from !== null &&
        to !== null &&
        line(at(from), at(to), mark.colour, { lineWidth: 16, lineCap: "butt", opacity: 0.22 }),
      target !== null && line(at(target, 12), at(target, -12), "--text", { lineWidth: 1.5, lineDash: [4, 4] }),
      ...shapes(at),
    ],
    tip: [row.design, row.text, namedRange(row, result.confidence), misses].filter(Boolean),
  };
}

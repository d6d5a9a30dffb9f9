import { ChartCard } from "../charts/chart.js";
import { dot, line } from "../charts/parts.js";
import { rowChart } from "../charts/rows.js";
import { count, mean, whole } from "../figures/numbers.js";
import { html } from "../ui/html.js";
import { choose } from "../ui/route.js";
import { Pager, pageOf } from "../ui/table.js";

const PAGE = 12;

/**
 * How long each design stayed in a selection.
 * @param {import("../compare/compare.js").View & {selection: Api.Selection}} view
 */
export function Contest({ selection, result, query, markOf }) {
  if (selection.standings.length === 0) return null;
  const sign = selection.goal === "min" ? 1 : -1;
  const lasted = (/** @type {Api.Standing} */ { dropped_at: dropped }) => dropped ?? Number.MAX_VALUE;
  const ranked = [...selection.standings].sort(
    (a, b) => lasted(b) - lasted(a) || sign * ((a.mean ?? 0) - (b.mean ?? 0)),
  );
  const page = pageOf(ranked, query.get("standings"), PAGE);
  const designs = new Map(result.designs.map((design) => [design.name, design]));
  const rows = page.rows.map((standing) => {
    const { design, dropped_at: dropped } = standing;
    const reach = designs.get(design)?.replications ?? 0;
    const mark = markOf(design);
    const reading = fate(standing, selection);
    return {
      label: design,
      mark,
      figure: whole(reach),
      detail: `mean ${mean(designs.get(design)?.outputs[selection.output])}`,
      reading,
      span: [0, reach],
      shapes: (/** @type {(value: number) => number[]} */ at) => [
        line(at(0), at(reach), mark.colour, { lineWidth: 5, opacity: dropped === null ? 1 : 0.35 }),
        dot(at(reach), mark, 12, dropped !== null),
      ],
      tip: [design, `${reading.label}, after ${count(reach, "replication")}`],
    };
  });
  const plot = {
    draw: (/** @type {number} */ width) =>
      rowChart(rows, width, { name: "Replications, with any pilot", counts: true }),
    inputs: [result, page.page],
  };
  const needed =
    selection.required === null ? "" : ` One that stays in needs up to ${whole(selection.required)}, pilots aside.`;
  return html`<${ChartCard} title="The selection" plot=${plot} provisional=${result.provisional}
    about="Every design first gets ${count(selection.first_stage, "replication")}, which show how noisy ${selection.output} is.${needed}">
    <${Pager} ...${page} noun="design" onPage=${(/** @type {number} */ next) => choose({ standings: next })} />
  <//>`;
}

/**
 * @param {Api.Standing} standing
 * @param {Api.Selection} selection
 */
function fate({ design, dropped_at: dropped }, { best, leader, contenders }) {
  if (design === best) return { label: "Picked", colour: "--better" };
  if (dropped !== null) return { label: "Dropped out", colour: "--quiet" };
  if (best !== null) return { label: "Not picked", colour: "--quiet" };
  if (design === leader) return { label: "Leading", colour: "--clear" };
  return contenders.includes(design)
    ? { label: "In contention", colour: "--text" }
    : { label: "Ruled out", colour: "--quiet" };
}

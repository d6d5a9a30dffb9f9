import { ChartCard } from "../charts/chart.js";
import { dot, line } from "../charts/parts.js";
import { rowChart } from "../charts/rows.js";
import { inSentence } from "../figures/labels.js";
import { count, whole } from "../figures/numbers.js";
import { capitalised } from "../figures/times.js";
import { html } from "../ui/html.js";
import { choose } from "../ui/route.js";
import { Pager, pageOf } from "../ui/table.js";

const PAGE = 12;

/** @type {Record<string, string>} */
const COLOURS = { picked: "--better", leading: "--clear", "in-contention": "--text" };

/**
 * How long each design stayed in a selection.
 * @param {import("../compare/compare.js").View & {selection: Api.Selection}} view
 */
export function Contest({ selection, result, shown, query, markOf }) {
  if (shown.entrants.length === 0) return null;
  const page = pageOf(shown.entrants, query.get("standings"), PAGE);
  const designs = new Map(result.designs.map((design) => [design.name, design]));
  const rows = page.rows.map(({ design, fate }) => {
    const dropped = fate === "dropped-out";
    const reach = designs.get(design)?.replications ?? 0;
    const mark = markOf(design);
    const failed = dropped && selection.feasibility?.some((each) => each.design === design && each.status === "fails");
    const label = failed ? shown.standings[design] : capitalised(fate.replaceAll("-", " "));
    const reading = { label, colour: COLOURS[fate] ?? "--quiet" };
    return {
      label: design,
      mark,
      figure: whole(reach),
      detail: designs.get(design)?.outputs[selection.output]?.text ?? "-",
      reading,
      span: [0, reach],
      shapes: (/** @type {(value: number) => number[]} */ at) => [
        line(at(0), at(reach), mark.colour, { lineWidth: 5, opacity: dropped ? 0.35 : 1 }),
        dot(at(reach), mark, 12, dropped),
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
  const method = result.steady_state?.method ?? "replications";
  const opening =
    method === "replications"
      ? `Every design first gets ${count(selection.first_stage, "replication")}, which show how noisy the model is.${needed}`
      : "The runs that each design took, with the pilots that found the warm-up.";
  return html`<${ChartCard} title="The selection" plot=${plot} provisional=${result.provisional}
    about="${opening} Beside each is its ${inSentence(result, selection.output)}.">
    <${Pager} ...${page} noun="design" onPage=${(/** @type {number} */ next) => choose({ standings: next })} />
  <//>`;
}

import { ChartCard } from "../charts/chart.js";
import { PLAIN } from "../charts/marks.js";
import { interval, rowChart } from "../charts/rows.js";
import { level, namedRange } from "../figures/numbers.js";
import { Notice } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { choose } from "../ui/route.js";
import { Pager, Table, pageOf } from "../ui/table.js";

/** @typedef {(design: string) => import("../charts/marks.js").Mark} MarkOf */

const PAGE = 15;

/** @type {Record<Api.Reading, string>} */
const COLOURS = {
  better: "--better",
  same: "--same",
  undecided: "--quiet",
  worse: "--worse",
  lower: "--clear",
  higher: "--clear",
  unknown: "--quiet",
};

/** @param {{forest: Api.Forest, query: URLSearchParams, markOf: MarkOf, provisional: boolean, controls: Ui.Children}} props */
export function ForestPlot({ forest, query, markOf, provisional, controls }) {
  const page = pageOf(forest.rows, query.get("differences"), PAGE);
  const { band } = forest.focus;
  const rows = page.rows.map((row) => plotted(row, forest, markOf));
  const plot = {
    draw: (/** @type {number} */ width) =>
      rowChart(rows, width, { name: forest.axis, zero: true, band, scale: forest.scale }),
    inputs: [forest, page.page],
  };
  const about =
    forest.about + (band === null ? "" : " The shaded band holds differences that are too small to matter.");
  /** @type {import("../ui/table.js").Column<Api.ForestRow>[]} */
  const columns = [
    { title: "Designs", cell: pairName },
    { title: "Difference", kind: "number", cell: ({ text }) => text },
    { title: `${level(forest.confidence)} confidence interval`, kind: "number", cell: ({ range }) => range },
    { title: "The first is", cell: ({ label }) => label },
  ];
  return html`<${ChartCard} title=${forest.title} about=${about} plot=${plot} provisional=${provisional} controls=${controls}>
    <ul class="legend">
      ${forest.counts.map(({ reading, text, meaning }) => html`<li><strong style=${{ color: `var(${COLOURS[reading]})` }}>${text}</strong>: ${meaning}</li>`)}
    </ul>
    ${forest.warning && html`<${Notice} tone="warn">${forest.warning}<//>`}
    ${forest.notes.map((note) => html`<p class="help">${note}</p>`)}
    <${Pager} ...${page} noun="difference" onPage=${(/** @type {number} */ next) => choose({ differences: next })} />
    <details>
      <summary>These differences as a table</summary>
      <${Table} label="Differences" rows=${page.rows} columns=${columns} />
    </details>
  <//>`;
}

/**
 * @param {Api.ForestRow} row
 * @param {Api.Forest} forest
 * @param {MarkOf} markOf
 * @returns {import("../charts/rows.js").Row}
 */
function plotted(row, { reference, confidence }, markOf) {
  const colour = COLOURS[row.reading];
  return {
    label: reference === null ? pairName(row) : row.design,
    mark: markOf(row.design),
    figure: row.text,
    detail: row.range,
    reading: { label: row.label, colour },
    ...interval(row, { ...PLAIN, colour }, row.reading === "undecided"),
    tip: [pairName(row), `${row.text}: ${row.label.toLowerCase()}`, namedRange(row, confidence)],
  };
}

/** @param {Api.ForestRow} row */
function pairName({ design, against }) {
  return `${design} − ${against}`;
}

import { ChartCard } from "../charts/chart.js";
import { PLAIN } from "../charts/marks.js";
import { interval, rowChart } from "../charts/rows.js";
import { level, mean, namedRange, number, range, whole } from "../figures/numbers.js";
import { READINGS, read } from "../figures/reading.js";
import { html } from "../ui/html.js";
import { choose } from "../ui/route.js";
import { Pager, Table, pageOf } from "../ui/table.js";

/** @import {Contrast, Judgement, Reading} from "../figures/reading.js" */

const PAGE = 15;

/**
 * @typedef {object} Forest
 * @property {Contrast[]} contrasts
 * @property {string | null} reference the design subtracted in every row, if there is one
 * @property {string} output
 * @property {Judgement} judgement
 * @property {number} confidence
 * @property {string} holds how the intervals hold, as a sentence
 * @property {boolean} provisional
 * @property {URLSearchParams} query
 * @property {(design: string) => import("../charts/marks.js").Mark} markOf
 * @property {Ui.Children} controls
 * @property {Ui.Children} [notes] shown beneath the plot
 */

/** @param {Forest} forest */
export function ForestPlot(forest) {
  const { contrasts, reference, output, judgement, confidence, query } = forest;
  const page = pageOf(contrasts, query.get("differences"), PAGE);
  const { goal, band } = judgement;
  const side = goal ? ` (${goal === "min" ? "left" : "right"} is better)` : "";
  const scale = { name: `Difference in ${output}${side}`, zero: true, band };
  const plot = {
    draw: (/** @type {number} */ width) =>
      rowChart(
        page.rows.map((row) => plotted(row, forest)),
        width,
        scale,
      ),
    inputs: [contrasts, page.page, goal, band],
  };
  const about = [
    reference === null
      ? "The first design's mean less the second's,"
      : `Each design's mean less that of '${reference}',`,
    `with its ${level(confidence)} confidence interval.`,
    forest.holds,
    band === null ? "" : `The shaded band holds differences under ${number(band)}.`,
  ];
  return html`<${ChartCard} title="Differences in ${output}" about=${about.join(" ").trim()} plot=${plot}
    provisional=${forest.provisional} controls=${forest.controls}>
    <${Tally} contrasts=${contrasts} judgement=${judgement} />
    ${forest.notes}
    <${Pager} ...${page} noun="difference" onPage=${(/** @type {number} */ next) => choose({ differences: next })} />
    <details>
      <summary>These differences as a table</summary>
      <${Table} label="Differences" rows=${page.rows} columns=${columns(forest)} />
    </details>
  <//>`;
}

/**
 * @param {Contrast} row
 * @param {Forest} forest
 * @returns {import("../charts/rows.js").Row}
 */
function plotted(row, { reference, judgement, confidence, markOf }) {
  const kind = read(row, judgement);
  const reading = READINGS[kind];
  return {
    label: reference === null ? pairName(row) : row.design,
    mark: markOf(row.design),
    figure: mean(row),
    detail: range(row),
    reading,
    ...interval(row, { ...PLAIN, colour: reading.colour }, kind === "undecided"),
    tip: [pairName(row), `${mean(row)}: ${reading.label.toLowerCase()}`, namedRange(row, confidence)],
  };
}

/**
 * @param {Forest} forest
 * @returns {import("../ui/table.js").Column<Contrast>[]}
 */
function columns({ confidence, judgement }) {
  return [
    { title: "Designs", cell: pairName },
    { title: "Difference", kind: "number", cell: mean },
    { title: `${level(confidence)} confidence interval`, kind: "number", cell: range },
    { title: "The first is", cell: (row) => READINGS[read(row, judgement)].label },
  ];
}

/** @type {Record<Reading, string>} */
const MEANINGS = {
  better: "clear of zero, on the good side",
  worse: "clear of zero, on the bad side",
  lower: "wholly below zero",
  higher: "wholly above zero",
  same: "wholly inside the band",
  undecided: "could lie on either side of zero",
  unknown: "too few observations",
};

/**
 * How many differences, on all pages, read each way, and what each reading means.
 * @param {{contrasts: Contrast[], judgement: Judgement}} props
 */
function Tally({ contrasts, judgement }) {
  const kinds = contrasts.map((row) => read(row, judgement));
  return html`<ul class="legend">
    ${Object.entries(READINGS).map(([kind, { label, colour }]) => {
      const amount = kinds.filter((other) => other === kind).length;
      if (amount === 0) return null;
      return html`<li>
        <strong style=${{ color: `var(${colour})` }}>${whole(amount)} ${label.toLowerCase()}</strong>: ${MEANINGS[/** @type {Reading} */ (kind)]}
      </li>`;
    })}
  </ul>`;
}

/** @param {Contrast} row */
function pairName({ design, against }) {
  return `${design} − ${against}`;
}

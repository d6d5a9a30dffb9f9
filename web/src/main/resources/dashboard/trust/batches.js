import { ChartCard } from "../charts/chart.js";
import { axis, dot, drawn, line, rule } from "../charts/parts.js";
import { count, number, whole } from "../figures/numbers.js";
import { capitalised } from "../figures/times.js";
import { Card, Pill } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { Table } from "../ui/table.js";

/** @import {Focus} from "./trust.js" */

const QUESTIONS = new Map([
  ["independence", "Are neighbouring batches unrelated?"],
  ["walsh", "Are slow swings no larger than fast ones?"],
  ["memory", "Does a batch outlast the model's memory?"],
  ["overlap", "Does a draw act within its own batch?"],
  ["normality", "Are the batch means bell-shaped?"],
  ["bias", "Has the start worn off?"],
]);

/** @type {import("../ui/table.js").Column<Api.BatchCheck>[]} */
const COLUMNS = [
  { title: "Test", cell: ({ test }) => html`${capitalised(test)}<span class="under">${QUESTIONS.get(test)}</span>` },
  { title: "Batches", kind: "number", cell: ({ batches }) => whole(batches) },
  { title: "Statistic", kind: "number wide-only", cell: ({ statistic }) => number(statistic, 3) },
  { title: "Limit", kind: "number wide-only", cell: ({ critical }) => number(critical, 3) },
  {
    title: "Outcome",
    kind: "number",
    cell: ({ passed }) =>
      html`<${Pill} tone=${passed ? "good" : "warn"} icon=${passed ? "check" : "cross"}>${passed ? "Passed" : "Failed"}<//>`,
  },
];

/** @param {Focus} focus */
export function Batches({ result, estimate: { batching } }) {
  if (!batching) return null;
  const cycles = result.steady_state?.method === "regenerative";
  const pieces = `${count(batching.count, cycles ? "cycle" : "batch")}${batching.size === null ? "" : ` of ${cycles ? "mean " : ""}length ${number(batching.size)}`}`;
  const about = cycles
    ? `The run fell into ${pieces}. The model starts afresh with each, so they are independent.`
    : `The run was cut into ${pieces}. The interval holds if they behave like independent replications; where a test fails, fewer and longer batches are tried.`;
  // A test that failed on shorter batches, and passed on the last, is no fault of the result.
  const latest = [...new Map(batching.tests.map((check) => [check.test, check])).values()];
  const earlier = batching.tests.filter((check) => !latest.includes(check));
  return html`<${Card} title=${cycles ? "Cycles" : "Batch tests"} about=${about} provisional=${result.provisional}>
    ${latest.length > 0 && html`<${Table} label="Batch tests" columns=${COLUMNS} rows=${latest} />`}
    ${earlier.length > 0 && html`<details><summary>Earlier tries</summary><${Table} label="Earlier tries" columns=${COLUMNS} rows=${earlier} /></details>`}
  <//>`;
}

/**
 * The size of each Walsh component but the first, which is the mean.
 * @param {Focus} focus
 */
export function Walsh({ result, design, estimate, markOf }) {
  const components = (estimate.batching?.walsh ?? []).flatMap((value, sequency) =>
    sequency > 0 && value !== null ? [{ sequency, size: Math.abs(value) }] : [],
  );
  if (components.length === 0) return null;
  const typical = Math.sqrt(components.reduce((sum, { size }) => sum + size ** 2, 0) / components.length);
  const mark = markOf(design);
  const stems = () =>
    drawn(
      components,
      ({ sequency, size }) => [sequency, 0, sequency, size],
      ({ sequency, size }, at) => [
        line(at(sequency, 0), at(sequency, size), mark.colour, { lineWidth: 1.5 }),
        dot(at(sequency, size), mark, components.length > 64 ? 3 : 7),
      ],
      ({ sequency, size }) => [`Sequency ${sequency}`, `Size ${number(size, 3)}`],
    );
  const draw = () => ({
    height: 280,
    xAxis: axis("From slow swings to fast", {
      min: 0,
      max: components.length + 1,
      minInterval: 1,
      splitLine: { show: false },
    }),
    yAxis: axis("Size of the component", { scale: false }),
    series: [stems(), rule({ yAxis: typical }, "Root mean square")],
  });
  return html`<${ChartCard} title="The Walsh spectrum" provisional=${result.provisional} plot=${{ draw, inputs: [estimate] }}
    about="The run's swings, split by how fast they are. Scatter about one level is healthy; a fall from left to right means batches that are too short." />`;
}

import { Marked } from "../charts/marks.js";
import { compareValues } from "../figures/designs.js";
import { headingOf, nameOf, scaleOf } from "../figures/labels.js";
import { level, number, valueText, whole } from "../figures/numbers.js";
import { Card, Pill } from "../ui/blocks.js";
import { TextField } from "../ui/fields.js";
import { html, useMemo } from "../ui/html.js";
import { choose } from "../ui/route.js";
import { Pager, ReadyTable, Table, pageOf } from "../ui/table.js";

/** @import {View} from "./compare.js" */
/** @import {Column, Order} from "../ui/table.js" */
/** @typedef {Column<Api.Design> & {value: (design: Api.Design) => unknown}} Sortable */

const PAGE = 15;

/** @param {View} view */
export function DesignTable(view) {
  const { result, query } = view;
  if (result.designs.length === 1) return html`<${OutputTable} ...${view} />`;
  return html`<${Card} title="Designs" provisional=${result.provisional}
    about="The mean of each output, with its ${level(result.confidence)} confidence interval beneath. Choose a heading to sort.">
    ${
      result.designs.length > PAGE &&
      html`<div class="toolbar">
      <${TextField} label="Find a design" bare type="search" placeholder="Find a design" value=${query.get("find") ?? ""}
        onChange=${(/** @type {string} */ find) => choose({ find: find || null, designs: null })} />
    </div>`
    }
    <${SortedDesigns} ...${view} />
    <${JointTests} ...${view} />
  <//>`;
}

/** @param {View} view */
function JointTests({ shown: { joint_tests: table }, query }) {
  if (table.rows.length === 0) return null;
  return html`<details>
    <summary>Do they differ in any output at all?</summary>
    <div class="stack close"><${ReadyTable} table=${table} name="tests" query=${query} /></div>
  </details>`;
}

/** @param {View} view */
function SortedDesigns(view) {
  const { result, query, output } = view;
  const { goal } = view.shown.focus;
  const columns = columnsOf(view);
  const key = query.get("sort") ?? (goal && !result.selection?.subject_to?.length ? `output.${output}` : "");
  const descending = query.has("sort") ? query.has("down") : goal === "max";
  const find = (query.get("find") ?? "").toLowerCase();
  const designs = useMemo(
    () =>
      sorted(
        pickFirst(result).filter(({ name }) => name.toLowerCase().includes(find)),
        columns.find((column) => column.key === key),
        descending,
      ),
    [result, key, descending, find],
  );
  if (designs.length === 0) return html`<p class="quiet">No design's name holds that text.</p>`;
  const page = pageOf(designs, query.get("designs"), PAGE);
  return html`
    <${Table} label="Designs by outputs" columns=${columns} rows=${page.rows} order=${{ key, descending }}
      onOrder=${(/** @type {Order} */ order) => choose({ sort: order.key, down: order.descending ? 1 : null, designs: null })} />
    <${Pager} ...${page} noun="design" onPage=${(/** @type {number} */ next) => choose({ designs: next })} />
  `;
}

/** @param {Api.Result} result */
function pickFirst({ designs, selection }) {
  const pick = designs.find(({ name }) => name === selection?.best);
  return pick ? [pick, ...designs.filter((design) => design !== pick)] : designs;
}

/**
 * @param {View} view
 * @returns {Sortable[]}
 */
function columnsOf({ result, outputs, varied, markOf, shown: { standings } }) {
  const pilots = result.designs.some((design) => sampleOf(design) < design.replications);
  // Many columns that only repeat the names would push the outputs out of sight.
  const repeated = varied.length > 3 && varied.every(({ name }) => result.designs[0].name.includes(`${name}=`));
  return [
    {
      key: "name",
      title: "Design",
      value: ({ name }) => name,
      cell: ({ name }) => html`<span class="named">
        <${Marked} name=${name} mark=${markOf(name)} />${Object.hasOwn(standings, name) && html`<${Pill} tone=${name === result.selection?.best ? "good" : ""}>${standings[name]}<//>`}
      </span>`,
    },
    ...(repeated ? [] : varied).map(({ name, numeric }) => ({
      key: `parameter.${name}`,
      title: headingOf(result, name),
      kind: numeric ? "number wide-only" : "setting wide-only",
      value: (/** @type {Api.Design} */ design) => design.parameters[name],
      cell: (/** @type {Api.Design} */ design) =>
        numeric && scaleOf(result, name) > 1
          ? number(100 * Number(design.parameters[name]), 10)
          : valueText(design.parameters[name]),
    })),
    ...outputs.map((name) => ({
      key: `output.${name}`,
      title: nameOf(result, name),
      kind: "number",
      value: (/** @type {Api.Design} */ design) => design.outputs[name]?.mean,
      cell: (/** @type {Api.Design} */ design) => estimateCell(design.outputs[name]),
    })),
    {
      key: "replications",
      title: "Replications",
      kind: "number",
      value: (d) => d.replications,
      cell: (d) =>
        html`${whole(d.replications)}${pilots && html`<span class="under">${whole(d.replications - sampleOf(d))} in pilots</span>`}`,
    },
  ];
}

/** @param {Api.Design} design */
function sampleOf({ sample, replications }) {
  return sample ?? replications;
}

/** @param {Api.Estimate | undefined} estimate */
export function estimateCell(estimate) {
  return html`${estimate?.text ?? "-"}${estimate?.mean != null && estimate.low !== estimate.high && html`<span class="under">${estimate.range}</span>`}`;
}

/**
 * Designs without a value come last either way.
 * @param {Api.Design[]} designs
 * @param {Sortable | undefined} column
 * @param {boolean} descending
 */
function sorted(designs, column, descending) {
  if (!column) return designs;
  const known = designs.filter((design) => column.value(design) != null);
  known.sort((a, b) => (descending ? -1 : 1) * compareValues(column.value(a), column.value(b)));
  return [...known, ...designs.filter((design) => column.value(design) == null)];
}

/** @param {View} view */
function OutputTable({ result, outputs }) {
  const [{ outputs: estimates, joint }] = result.designs;
  const confidence = level(result.confidence);
  const rows = [
    ...outputs.map((name) => ({ name, alone: estimates[name], together: joint?.intervals[name] })),
    ...Object.entries(joint?.combinations ?? {}).map(([name, together]) => ({ name, alone: undefined, together })),
  ];
  /** @type {Column<(typeof rows)[number]>[]} */
  const columns = [
    { title: "Output", cell: ({ name }) => nameOf(result, name) },
    { title: "Mean", kind: "number", cell: ({ alone, together }) => (alone ?? together)?.text },
    { title: `${confidence} confidence interval`, kind: "number", cell: ({ alone }) => alone?.range },
  ];
  const jointly = Boolean(joint) && rows.length > 1;
  if (jointly)
    columns.push({ title: `${confidence} joint interval`, kind: "number", cell: ({ together }) => together?.range });
  return html`<${Card} title="Outputs" provisional=${result.provisional}
    about=${jointly && "A confidence interval holds for its output alone. The joint intervals hold all at once."}>
    <${Table} label="Outputs" columns=${columns} rows=${rows} />
  <//>`;
}

import { count, level, number, range, share, whole } from "../figures/numbers.js";
import { capitalised } from "../figures/times.js";
import { Card, Fact } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { choose } from "../ui/route.js";
import { Pager, Table, pageOf } from "../ui/table.js";

/** @typedef {Api.Saving & {subject: string}} Row */

const PAGE = 5;
const NAMES = new Map([
  ["common-random-numbers", "Pairing the designs"],
  ["controls", "Control variates"],
  ["antithetic", "Antithetic pairs"],
  ["sobol", "Sobol points"],
]);

/** @type {import("../ui/table.js").Column<Row>[]} */
const COLUMNS = [
  {
    title: "Technique",
    cell: ({ technique, subject }) => html`${techniqueName(technique)}<span class="under clamped">${subject}</span>`,
  },
  { title: "Effect", kind: "number", cell: ({ factor }) => effect(factor) },
  {
    title: "Plain replications to match",
    kind: "number wide-only",
    cell: ({ crude_replications: crude }) => (crude === null ? "–" : whole(crude)),
  },
];

/** @param {import("./trust.js").Focus & {differences: Api.Difference[]}} focus */
export function Savings({ result, design, output, estimate, differences, query }) {
  const own = differences.filter((difference) => difference.output === output && difference.savings?.length);
  const rows = [
    ...(estimate.savings ?? []).map((saving) => ({ ...saving, subject: `for the mean of '${design}'` })),
    ...own.flatMap(({ a, b, savings = [] }) =>
      savings.map((saving) => ({ ...saving, subject: `for the difference from '${a === design ? b : a}'` })),
    ),
  ];
  const page = pageOf(rows, query.get("savings"), PAGE);
  const removed = estimate.variance_reduction ?? 0;
  const interval = `${level(result.confidence)} confidence interval`;
  return html`<${Card} title="What pairing and controls saved" provisional=${result.provisional}
    about="Pairing gives every design the same random events. Controls correct for luck that can be measured. Both cut noise.">
    ${
      removed !== 0 &&
      html`<dl class="facts">
      <${Fact} label="With plain replications" detail=${interval}>${range(estimate.crude)}<//>
      <${Fact} label="As reported" detail="${share(Math.abs(removed))} ${removed > 0 ? "less" : "more"} variance">${range(estimate)}<//>
    </dl>`
    }
    ${rows.length > 0 ? html`<${Table} label="Savings" columns=${COLUMNS} rows=${page.rows} />` : html`<p class="nothing">No saving was measured for this output.</p>`}
    <${Pager} ...${page} noun="saving" onPage=${(/** @type {number} */ next) => choose({ savings: next })} />
    ${Boolean(estimate.controls?.length) && html`<p class="help">${count(estimate.controls?.length ?? 0, "control")} used: ${estimate.controls?.join(", ")}.</p>`}
  <//>`;
}

/** @param {string} technique */
export function techniqueName(technique) {
  return NAMES.get(technique) ?? capitalised(technique.replaceAll("-", " "));
}

/** @param {number | null} factor the variance without a technique over the variance with it */
export function effect(factor) {
  if (factor === null) return "not measured";
  if (Math.abs(factor - 1) < 0.05) return "about none";
  return factor > 1 ? `${number(factor, 2)} times less work` : `${number(1 / factor, 2)} times more work`;
}

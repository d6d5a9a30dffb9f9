import { level, number } from "../figures/numbers.js";
import { html } from "../ui/html.js";
import { choose } from "../ui/route.js";
import { Pager, Table, pageOf } from "../ui/table.js";

const PAGE = 15;

/** @type {import("../ui/table.js").Column<Api.JointTest>[]} */
const COLUMNS = [
  { title: "Designs", cell: ({ a, b }) => `${a} and ${b}` },
  { title: "Finding", cell: ({ differ }) => (differ ? "They differ" : "No difference shown") },
  {
    title: "p-value",
    kind: "number",
    cell: ({ p_value: p }) => (p !== null && p < 0.001 ? "under 0.001" : number(p, 2)),
  },
];

/** @param {import("./compare.js").View} view */
export function JointTests({ result, query }) {
  if (result.joint_tests.length === 0) return null;
  const page = pageOf(result.joint_tests, query.get("tests"), PAGE);
  return html`<details>
    <summary>Do they differ in any output at all?</summary>
    <div class="stack close">
      <p class="help">Hotelling's test of all outputs at once, at ${level(result.confidence)} confidence.</p>
      <${Table} label="Joint tests" columns=${COLUMNS} rows=${page.rows} />
      <${Pager} ...${page} noun="pair" onPage=${(/** @type {number} */ next) => choose({ tests: next })} />
    </div>
  </details>`;
}

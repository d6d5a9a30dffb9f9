import { count, level } from "../figures/numbers.js";
import { Card, Fact } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { ReadyTable } from "../ui/table.js";

/** @param {import("./trust.js").Focus & {detail: Api.DesignDetail}} focus */
export function Savings({ result, output, estimate, detail, query }) {
  const table = detail.savings[output];
  return html`<${Card} title="What pairing and controls saved" provisional=${result.provisional}
    about="Pairing gives every design the same random events. Controls correct for luck that can be measured. Both cut noise.">
    ${
      Boolean(estimate.variance_reduction) &&
      html`<dl class="facts">
        <${Fact} label="With plain replications" detail="${level(result.confidence)} confidence interval">${estimate.crude?.range}<//>
        <${Fact} label="As reported" detail="variance removed: ${detail.removed[output]}">${estimate.range}<//>
      </dl>`
    }
    ${table.rows.length > 0 ? html`<${ReadyTable} table=${table} name="savings" query=${query} />` : html`<p class="nothing">No saving was measured for this output.</p>`}
    ${Boolean(estimate.controls?.length) && html`<p class="help">${count(estimate.controls?.length ?? 0, "control")} used: ${estimate.controls?.join(", ")}.</p>`}
  <//>`;
}

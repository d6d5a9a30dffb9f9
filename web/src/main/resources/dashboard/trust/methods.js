import { Card, Terms } from "../ui/blocks.js";
import { html } from "../ui/html.js";

/** @param {import("../compare/compare.js").View} view */
export function Methods({ result, shown }) {
  const steps = result.steady_state?.steps ?? [];
  return html`<${Card} title="Methods" about="The same study and seed give the same figures, on any machines.">
    <${Terms} terms=${shown.methods.map(({ name, text }) => [name, text])} />
    ${steps.length > 0 && html`<h3>What the steady-state procedure did</h3><ol class="steps">${steps.map((step) => html`<li>${step}</li>`)}</ol>`}
  <//>`;
}

import { Marked } from "../charts/marks.js";
import { count } from "../figures/numbers.js";
import { Fact, Notice, Provisional } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { link } from "../ui/route.js";

/** @import {View} from "./compare.js" */

const MOST_WARNINGS = 3;

/**
 * The coordinator's own sentence, then the few figures behind it.
 * @param {View} view
 */
export function Verdict(view) {
  const { result, id } = view;
  // Those that bear on the verdict come first.
  const beside = result.warnings.slice(0, MOST_WARNINGS);
  const more = result.warnings.length - beside.length;

  return html`<section class="card stack" aria-label="Verdict">
    <div>
      <h2 class="eyebrow">Verdict${result.provisional && html`<${Provisional} />`}</h2>
      ${result.description && html`<p class="question">${result.description}</p>`}
      <${Sentences} verdict=${result.verdict} />
    </div>
    ${beside.map(
      (warning, i) => html`<${Notice} tone="warn">
      ${warning.message}${" "}
      ${more > 0 && i === beside.length - 1 && html`<a href=${link(`studies/${id}/trust`)}>Read ${count(more, "more warning")}</a>`}
    <//>`,
    )}
    <dl class="facts verdict-facts">
      ${view.shown.facts.map((fact) => drawFact(fact, view))}
    </dl>
  </section>`;
}

/**
 * A verdict, with its first sentence set apart.
 * @param {{verdict: string}} props
 */
export function Sentences({ verdict }) {
  const [first, ...rest] = verdict.replace(/^Provisional\. /, "").split(/(?<=\.)(?= [A-Z'])/);
  return html`<div class="verdict">${first}<span class="rest">${rest.join("")}</span></div>`;
}

/**
 * @param {Api.Fact} fact
 * @param {View} view
 */
export function drawFact({ label, value, design, details }, { markOf }) {
  const detail = details.map((line, i) => html`${i > 0 && html`<br />`}${line}`);
  return html`<${Fact} label=${label} wide=${design} detail=${detail}>${design ? html`<${Marked} name=${value} mark=${markOf(value)} />` : value}<//>`;
}

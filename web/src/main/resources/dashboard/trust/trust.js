import { OutputChoice } from "../compare/judgement.js";
import { isSearching } from "../figures/designs.js";
import { inSentence } from "../figures/labels.js";
import { count } from "../figures/numbers.js";
import { studyAddress } from "../server/api.js";
import { useResource } from "../server/resource.js";
import { Card, Notice, Pending } from "../ui/blocks.js";
import { ManyChoice } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { choose, chosen } from "../ui/route.js";
import { Batches, Walsh } from "./batches.js";
import { Methods } from "./methods.js";
import { Replications } from "./replications.js";
import { Savings } from "./savings.js";
import { Spread } from "./spread.js";
import { Welch } from "./welch.js";

/** @import {View} from "../compare/compare.js" */
/**
 * One output of one design, in full.
 * @typedef {View & {design: string, estimate: Api.Estimate}} Focus
 */

/** @param {{study: Api.StudySummary, view: View}} props */
export function Trust({ study, view }) {
  return html`
    <${Warnings} ...${view.result} />
    ${view.outputs.length > 0 && !view.result.failure && !isSearching(view.result) && html`<${Evidence} view=${view} version=${study.version} />`}
    ${study.state !== "scheduled" && html`<${Replications} ...${view} version=${study.version} />`}
    <${Methods} ...${view} />
  `;
}

/** @param {Api.Result} result */
function Warnings({ warnings, provisional, failure }) {
  if (warnings.length === 0) {
    if (failure) return null;
    return provisional
      ? html`<${Notice} tone="accent">No warnings so far. Some checks are made only at the end.<//>`
      : html`<${Notice} tone="good"><strong>No warnings.</strong> That speaks for the statistics. Whether the model is true to your system is yours to judge.<//>`;
  }
  return html`<${Card} title=${count(warnings.length, "warning")} about="Each says what weakens the result, and what to do about it.">
    ${warnings.map(({ code, message }) => html`<${Notice} tone="warn">${message} <code class="quiet">${code}</code><//>`)}
  <//>`;
}

/** @param {{view: View, version: number}} props */
function Evidence({ view, version }) {
  const { id, result, output, query } = view;
  const names = result.designs.map(({ name }) => name);
  const design = chosen(query, "design", names, result.selection?.best ?? view.shown.leaders[0]);
  /** @type {import("../server/resource.js").Resource<Api.DesignDetail>} */
  const { last: detail, error } = useResource(studyAddress(id, "design", { name: design }), version);
  const estimate = detail?.design.outputs[output];
  const focus = { ...view, design: detail?.design.name, estimate };
  return html`
    ${
      names.length + view.outputs.length > 2 &&
      html`<div class="toolbar">
      ${names.length > 1 && html`<${ManyChoice} label="Design" value=${design} options=${names} onChange=${(/** @type {string} */ name) => choose({ design: name })} />`}
      <${OutputChoice} ...${view} />
    </div>`
    }
    ${!detail && html`<${Pending} error=${error} />`}
    ${detail && !estimate && html`<p class="card nothing">This design has no estimate of ${inSentence(result, output)}.</p>`}
    ${
      estimate &&
      html`<div class="columns">
      <${Spread} ...${focus} version=${version} />
      <${Savings} ...${focus} detail=${detail} />
      <${Welch} ...${focus} />
      <${Batches} ...${focus} />
      <${Walsh} ...${focus} />
    </div>`
    }
  `;
}

import { mayChange } from "../server/session.js";
import { Command } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { link } from "../ui/route.js";

/** @param {{id: string, failure: Api.Failure}} props */
export function Failure({ id, failure: { cause, design, replication, log, replay, bad_input: badInput } }) {
  const place = design === null ? "" : ` in replication ${replication} of design '${design}'`;
  return html`<section class="card stack" aria-label="Failure">
    <div>
      <h2 class="eyebrow">The study failed${place}</h2>
      <p class="verdict">${cause}</p>
    </div>
    <${Log} log=${log} />
    ${replay && html`<div class="field"><span class="label">Run that replication again, alone</span><${Command} text=${replay} /></div>`}
    <div class="row apart">
      <p class="quiet small">
        ${badInput ? "The study file has to change." : "No figures are shown, since leaving out a failed replication could bias them."}
      </p>
      ${mayChange() && html`<a class="button primary" href=${link("new", { from: id })}>Fix it in a copy</a>`}
    </div>
  </section>`;
}

/** @param {{log: string | null}} props */
export function Log({ log }) {
  if (!log?.trim()) return null;
  return html`<div class="field"><span class="label">The end of the model's log</span><pre class="log" tabindex="0">${log}</pre></div>`;
}

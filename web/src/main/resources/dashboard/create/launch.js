import { count, whole } from "../figures/numbers.js";
import { capitalised, roughly } from "../figures/times.js";
import { address, request } from "../server/api.js";
import { useAnswer } from "../server/resource.js";
import { Fact, Notice } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { useAttempt } from "../ui/overlays.js";
import { link } from "../ui/route.js";

const PAUSE_MILLIS = 500;

/**
 * What the study will cost, or what is wrong with it, and the button that starts it.
 * @param {{draft: import("./drafts.js").Draft, validation?: Api.Validation, checked: boolean, timing: import("./when.js").Timing, onSubmitted: () => void}} props
 */
export function Launch({ draft, validation, checked, timing, onSubmitted }) {
  const sound = validation?.error === null;
  /** @type {{answer?: Api.Cost, fresh: boolean}} */
  const { answer: cost, fresh } = useAnswer(address("estimate"), sound && checked ? draft : null, PAUSE_MILLIS);
  const { busy, refusal, attempt } = useAttempt();
  const now = timing.plan.mode === "now";
  const submit = async () => {
    /** @type {Api.Submitted} */
    const { id } = await request("POST", address("studies"), { ...draft, options: timing.options });
    onSubmitted();
    location.assign(link(now ? `studies/${id}/live` : "schedules"));
  };
  const fault = validation?.error?.message ?? timing.fault;
  return html`<section class="card stack" aria-label="Cost">
    <div class="stack close" role="status">
      ${fault && html`<${Notice} tone="bad"><span class="lines">${fault}</span><//>`}
      ${!validation && html`<p class="quiet">Checking the study…</p>`}
      ${sound && !(fresh && cost?.error) && html`<${Cost} designs=${validation.designs} cost=${fresh ? cost : undefined} />`}
      ${sound && fresh && cost?.error && html`<${Notice} tone="warn"><strong>The trial run did not finish.</strong> <span class="lines">${cost.error.message}</span><//>`}
    </div>
    ${refusal && !fault && html`<${Notice} tone="bad" role="alert">${refusal.message}<//>`}
    <button type="button" class="button primary" disabled=${busy || !sound || Boolean(fault)} onClick=${() => attempt(submit)}>
      ${now ? "Start the study" : "Schedule the study"}
    </button>
  </section>`;
}

/** @param {{designs: number, cost?: Api.Cost}} props */
function Cost({ designs, cost }) {
  const { replications = null, seconds = null, seconds_per_replication: each = null, threads, exact } = cost ?? {};
  const alone = replications === null || each === null ? null : replications * each;
  const time = seconds ?? alone;
  const opening = exact === false ? " at first" : "";
  const unknown = cost ? "Not known" : "…";
  return html`<dl class="facts">
    <${Fact} label="Replications${opening}" detail="over ${count(designs, "design")}">
      ${replications === null ? unknown : `${exact ? "" : "About "}${whole(replications)}`}
    <//>
    <${Fact} label="Time${opening}" detail=${!cost ? "timing a few replications" : threads ? `on ${count(threads, "thread")}` : "on one thread; no worker has joined"}>
      ${time === null ? unknown : capitalised(roughly(time))}
    <//>
  </dl>
  ${opening && html`<p class="help">The study then decides how many it needs, which can be far more. Its Live view gives the time left.</p>`}`;
}

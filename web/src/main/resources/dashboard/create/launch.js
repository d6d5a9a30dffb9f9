import { count, whole } from "../figures/numbers.js";
import { capitalised, duration } from "../figures/times.js";
import { address, request } from "../server/api.js";
import { Log } from "../study/failure.js";
import { Fact, Notice } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { useAttempt } from "../ui/overlays.js";
import { link } from "../ui/route.js";

/**
 * What the study will cost, or what is wrong with it, and the button that starts it.
 * @param {{draft: import("./drafts.js").Draft, validation?: Api.Validation, cost?: Api.Cost, searches: boolean, timing: import("./when.js").Timing, onSubmitted: () => void}} props
 */
export function Launch({ draft, validation, cost, searches, timing, onSubmitted }) {
  const sound = validation?.error === null;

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
      ${sound && !cost?.error && html`<${Cost} extent=${searches ? "for the search and its finalists" : `over ${count(validation.designs ?? 1, "design")}`} cost=${cost} />`}
      ${sound && cost?.error && html`<${Notice} tone="warn"><strong>The trial run did not finish.</strong> <span class="lines">${cost.error.message}</span><//>`}
    </div>
    ${sound && html`<${Log} log=${cost?.failure?.log ?? null} />`}
    ${refusal && !fault && html`<${Notice} tone="bad" role="alert">${refusal.message}<//>`}
    <button type="button" class="button primary" disabled=${busy || !sound || Boolean(fault)} onClick=${() => attempt(submit)}>
      ${now ? "Start the study" : "Schedule the study"}
    </button>
  </section>`;
}

/** @param {{extent: string, cost?: Api.Cost}} props */
function Cost({ extent, cost }) {
  const range = cost?.range;
  return html`<dl class="facts">
    <${Fact} label="Replications" detail=${extent}>${range ? span(range.fewest_replications, range.most_replications, whole) : "…"}<//>
    <${Fact} label="Time" detail=${!cost ? "trying the study" : cost.threads ? `on ${count(cost.threads, "thread")}` : "on one thread; no worker has joined"}>
      ${range ? span(range.fewest_seconds, range.most_seconds, (seconds) => duration(Math.max(1, seconds))) : "…"}
    <//>
  </dl>
  ${range?.most_seconds === null && html`<p class="help">Too little could be run here to tell how much the study will need, which can be far more. Its Live view gives the time left.</p>`}`;
}

/**
 * @param {number} least
 * @param {number | null} most
 * @param {(figure: number) => string} words
 */
function span(least, most, words) {
  if (most === null) return `At least ${words(least)}`;
  return capitalised([...new Set([least, most].map(words))].join(" to "));
}

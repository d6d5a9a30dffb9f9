import { count, whole } from "../figures/numbers.js";
import { capitalised, duration, moment } from "../figures/times.js";
import { Meter, Pill } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { link } from "../ui/route.js";

/** @type {Record<Api.State, {tone: import("../ui/blocks.js").Tone, icon: import("../ui/icon.js").IconName}>} */
const LOOKS = {
  scheduled: { tone: "", icon: "clock" },
  running: { tone: "accent", icon: "play" },
  paused: { tone: "warn", icon: "pause" },
  done: { tone: "good", icon: "check" },
  stopped: { tone: "warn", icon: "stop" },
  cancelled: { tone: "", icon: "cross" },
  failed: { tone: "bad", icon: "warning" },
};

/** @param {{state: Api.State}} props */
export function StatePill({ state }) {
  return html`<${Pill} ...${LOOKS[state]}>${capitalised(state)}<//>`;
}

/** @param {Api.State} state */
export function ended(state) {
  return !["scheduled", "running", "paused"].includes(state);
}

/**
 * A study that is still at work opens on its live view.
 * @param {Api.StudySummary} study
 */
export function StudyLink({ id, name, state }) {
  return html`<a class="study-link" href=${link(`studies/${id}${ended(state) ? "" : "/live"}`)}>${name}</a>`;
}

/** @param {Api.StudySummary} study */
export function fractionDone({ state, replications, expected_replications: expected }) {
  return state === "done" ? 1 : Math.min(0.99, expected > 0 ? replications / expected : 0);
}

/** @param {Api.StudySummary} study */
export function Progress(study) {
  const { state, replications, seconds_left: left, start_at: start } = study;
  if (state === "scheduled") return html`<span class="under">${start ? `Starts ${moment(start)}` : study.note}</span>`;
  if (ended(state))
    return html`<span class="under">${count(replications, "replication")}</span><span class="under">in ${duration(study.seconds)}</span>`;
  const outlook =
    state === "running" && left !== null ? `${duration(left)} left` : (study.note ?? `${whole(replications)} so far`);
  return html`<${Meter} label="Progress of ${study.name}" fraction=${fractionDone(study)} />
    <span class="under">${Math.floor(100 * fractionDone(study))}% · ${outlook}</span>`;
}

/**
 * The later of two summaries of one study, which can overtake each other on the way.
 * @param {Api.StudySummary} fetched
 * @param {Api.StudySummary | undefined} pushed
 */
export function later(fetched, pushed) {
  return pushed && pushed.version > fetched.version ? pushed : fetched;
}

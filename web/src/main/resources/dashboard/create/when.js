import { VIEWER_ZONE, moment } from "../figures/times.js";
import { PlanFields, lacksTime, recurrence } from "../schedules/plan.js";
import { address } from "../server/api.js";
import { useAnswer } from "../server/resource.js";
import { Card } from "../ui/blocks.js";
import { Segments, TextField } from "../ui/fields.js";
import { html, useMemo, useState } from "../ui/html.js";

/** @typedef {ReturnType<typeof useTiming>} Timing */

const MODES = [
  ["now", "Now"],
  ["later", "Later"],
  ["repeat", "Recurring"],
];

const EVENING_HOUR = 19;
const PAUSE_MILLIS = 200;

/**
 * When the study is to run, with the coordinator's reading of that.
 * @param {boolean} later
 */
export function useTiming(later) {
  const [plan, setPlan] = useState({
    mode: later ? "later" : "now",
    at: nextEvening(),
    days: "*",
    time: "02:00",
    cron: "0 2 * * *",
    missed: "run-once",
    overlap: "skip",
    newSeed: true,
    deadline: "",
    priority: "0",
  });
  const options = useMemo(() => {
    const { mode, at, deadline, priority } = plan;
    return {
      zone: VIEWER_ZONE,
      deadline: deadline.trim() || null,
      priority: Number(priority),
      ...(mode === "later" && { at }),
      ...(mode === "repeat" && recurrence(plan)),
    };
  }, [plan]);
  const blank = (plan.mode === "later" && !plan.at) || (plan.mode === "repeat" && lacksTime(plan));
  /** @type {{answer?: Api.Starts}} */
  const { answer } = useAnswer(address("starts"), blank ? null : options, PAUSE_MILLIS);
  const fault = blank ? "Say when the study is to start." : answer?.error?.problem;
  return { plan, setPlan, options, fault, starts: fault ? [] : (answer?.starts ?? []) };
}

/** @param {Timing} timing */
export function When({ plan, setPlan, fault, starts }) {
  /** @param {"mode" | "at"} key */
  const bound = (key) => ({
    value: plan[key],
    onChange: (/** @type {string} */ value) => setPlan({ ...plan, [key]: value }),
  });

  return html`<${Card} title="When to run" about=${plan.mode !== "now" && `Times are in your zone, ${VIEWER_ZONE}.`}>
    <${Segments} label="When to run" bare options=${MODES} ...${bound("mode")} />
    <${PlanFields} plan=${plan} onPlan=${setPlan} repeats=${plan.mode === "repeat"}>
      ${plan.mode === "later" && html`<${TextField} label="Start" type="datetime-local" ...${bound("at")} />`}
    <//>
    ${fault && html`<p class="fault" role="alert">${fault}</p>`}
    ${plan.mode !== "now" && starts.length > 0 && html`<p class="small quiet">Starts ${starts.slice(0, 3).map(moment).join("; then ")}.</p>`}
  <//>`;
}

/** In the viewer's zone, as a field of type datetime-local takes it. */
function nextEvening() {
  const now = new Date();
  const day = now.getDate() + (now.getHours() >= EVENING_HOUR ? 1 : 0);
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), day, EVENING_HOUR)).toISOString().slice(0, 16);
}

import { VIEWER_ZONE, moment } from "../figures/times.js";
import { REPEATS, cronOf } from "../schedules/cron.js";
import { MISSED, OVERLAP } from "../schedules/recurring.js";
import { address } from "../server/api.js";
import { useAnswer } from "../server/resource.js";
import { Card } from "../ui/blocks.js";
import { Checkbox, SelectField, Segments, TextField } from "../ui/fields.js";
import { html, useMemo, useState } from "../ui/html.js";

/** @typedef {ReturnType<typeof useTiming>} Timing */

const MODES = [
  ["now", "Now"],
  ["later", "Later"],
  ["repeat", "Recurring"],
];
const PRIORITIES = [
  ["-2", "Low"],
  ["0", "Normal"],
  ["2", "High"],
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
    const { mode, at, days, time, cron, missed, overlap, newSeed, deadline, priority } = plan;
    return {
      zone: VIEWER_ZONE,
      deadline: deadline.trim() || null,
      priority: Number(priority),
      ...(mode === "later" && { at }),
      ...(mode === "repeat" && { cron: days ? cronOf(days, time) : cron, missed, overlap, new_seed: newSeed }),
    };
  }, [plan]);
  const blank =
    (plan.mode === "later" && !plan.at) || (plan.mode === "repeat" && !(plan.days ? plan.time : plan.cron.trim()));
  /** @type {{answer?: Api.Starts}} */
  const { answer } = useAnswer(address("starts"), blank ? null : options, PAUSE_MILLIS);
  const fault = blank ? "Say when the study is to start." : answer?.error?.problem;
  return { plan, setPlan, options, fault, starts: fault ? [] : (answer?.starts ?? []) };
}

/** @param {Timing} timing */
export function When({ plan, setPlan, fault, starts }) {
  /** @param {"mode" | "at" | "days" | "time" | "cron" | "missed" | "overlap" | "deadline" | "priority"} key */
  const bound = (key) => ({
    value: plan[key],
    onChange: (/** @type {string} */ value) => setPlan({ ...plan, [key]: value }),
  });
  const repeats = plan.mode === "repeat";
  return html`<${Card} title="When to run" about=${plan.mode !== "now" && `Times are in your zone, ${VIEWER_ZONE}.`}>
    <${Segments} label="When to run" bare options=${MODES} ...${bound("mode")} />
    <div class="fields">
      ${plan.mode === "later" && html`<${TextField} label="Start" type="datetime-local" ...${bound("at")} />`}
      ${
        repeats &&
        html`<${SelectField} label="On" options=${[...REPEATS, ["", "A cron expression"]]} ...${bound("days")} />
        ${
          plan.days
            ? html`<${TextField} key="time" label="At" type="time" ...${bound("time")} />`
            : html`<${TextField} key="cron" label="Cron expression" help="Minute, hour, day, month, weekday" ...${bound("cron")} />`
        }
        <${SelectField} label="If a start is missed" options=${Object.entries(MISSED)} ...${bound("missed")} />
        <${SelectField} label="If the last still runs" options=${Object.entries(OVERLAP)} ...${bound("overlap")} />`
      }
      <${TextField} label="Deadline" placeholder="none" help="Such as 07:00 or 90m. It then stops with what it has." ...${bound("deadline")} />
      <${SelectField} label="Priority" help="Its share of the workers" options=${PRIORITIES} ...${bound("priority")} />
    </div>
    ${repeats && html`<${Checkbox} label="Take a new seed each time" checked=${plan.newSeed} onChange=${(/** @type {boolean} */ newSeed) => setPlan({ ...plan, newSeed })} />`}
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

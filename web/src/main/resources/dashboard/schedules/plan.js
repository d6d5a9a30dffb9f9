/** The fields that say when and how urgently a study runs, for a new study and for a schedule alike. */
import { Checkbox, SelectField, TextField } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { REPEATS, cronOf } from "./cron.js";

/**
 * @typedef {object} Plan
 * @property {string} days a key of REPEATS, or empty where the cron expression is typed
 * @property {string} time
 * @property {string} cron
 * @property {string} missed
 * @property {string} overlap
 * @property {boolean} newSeed
 * @property {string} deadline
 * @property {string} priority
 */

export const MISSED = { "run-once": "Start once, late", skip: "Skip it" };
export const OVERLAP = { skip: "Skip the new one", queue: "Wait for it to end", allow: "Run both" };
const PRIORITIES = new Map([
  ["-2", "Low"],
  ["0", "Normal"],
  ["2", "High"],
]);

/**
 * The options that only a recurring study has.
 * @param {Plan} plan
 */
export function recurrence({ days, time, cron, missed, overlap, newSeed }) {
  return { cron: days ? cronOf(days, time) : cron, missed, overlap, new_seed: newSeed };
}

/** @param {Plan} plan */
export function lacksTime({ days, time, cron }) {
  return !(days ? time : cron.trim());
}

/** @param {{plan: Plan, onPlan: (plan: Plan) => void, repeats: boolean, children?: Ui.Children}} props */
export function PlanFields({ plan, onPlan, repeats, children }) {
  /** @param {keyof Plan} key */
  const bound = (key) => ({
    value: plan[key],
    onChange: (/** @type {string} */ value) => onPlan({ ...plan, [key]: value }),
  });
  const priorities = [...PRIORITIES, ...(PRIORITIES.has(plan.priority) ? [] : [plan.priority])];
  return html`<div class="fields">
      ${children}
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
      <${SelectField} label="Priority" help="Its share of the workers" options=${priorities} ...${bound("priority")} />
    </div>
    ${repeats && html`<${Checkbox} label="Take a new seed each time" checked=${plan.newSeed} onChange=${(/** @type {boolean} */ newSeed) => onPlan({ ...plan, newSeed })} />`}`;
}

import { Checkbox } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { Choice, Entry, Section, WORDS, allOutputs, faultAt } from "./entries.js";
import { outputsOn } from "./question.js";

/** @import {Form} from "./editor.js" */

const KEYS = ["seed", "sampling", "controls", "common_random_numbers", "limits", "on_failure", "outputs", "weighted"];
const SAMPLINGS = [
  ["", "Independent"],
  ["auto", "Let a pilot choose"],
  ["antithetic", "Antithetic pairs"],
  ["rotation", "Rotation"],
  ["rotation-antithetic", "Rotation, antithetic"],
  ["latin-hypercube", "Latin hypercube"],
  ["sobol", "Sobol points"],
];
const CONTROLS = [
  ["", "Used where they help"],
  ["none", "None"],
  ["all", "All"],
  ["stepwise", "Stepwise"],
  ["marginal", "Marginal"],
];

/** @param {Form} form */
export function SteadyState(form) {
  const { study, description } = form;
  if (!description?.endless && study.get(["steady_state"]) === undefined) return null;
  const methods = [
    ["", "Independent runs"],
    ["batch-means", "One long run, in batches"],
    ...(description?.regenerates ? [["regenerative", "Regenerative cycles"]] : []),
  ];
  // Without the key the study would not be about the long run at all.
  const kept = {
    ...form,
    onStudy: (/** @type {typeof study} */ text) =>
      form.onStudy(text.get(["steady_state"]) ? text : text.with(["steady_state"], new Map())),
  };
  return html`<${Section} form=${form} title="The long run" keys=${["steady_state"]}
    about="The study estimates how the model behaves once its start has worn off.">
    <div class="fields">
      <${Choice} form=${kept} path=${["steady_state", "method"]} label="Method" options=${methods} />
      <${Entry} form=${kept} path=${["steady_state", "length"]} label="Length" help="Simulated time. Leave it empty to run until precise." />
      <${Entry} form=${kept} path=${["steady_state", "warmup"]} label="Warm-up" placeholder="auto" help="Simulated time to leave out at the start." />
    </div>
  <//>`;
}

/** @param {Form} form */
export function Settings(form) {
  const { study, problem } = form;
  /** @type {(key: string, inner: string) => string[]} */
  const longOrShort = (key, inner) => (study.keys([key]).length > 0 ? [key, inner] : [key]);
  return html`<${Section} form=${form} title="More settings" about="The defaults suit most studies." keys=${KEYS}>
    <details open=${KEYS.some((key) => faultAt(problem, [key])) || undefined}>
      <summary>Outputs, seed, sampling and limits</summary>
      <div class="fields">
        <${Outputs} ...${form} />
        <${Weighted} ...${form} />
        <${Entry} form=${form} path=${["seed"]} label="Seed" placeholder="1" help="The same seed gives the same result." />
        <${Choice} form=${form} path=${longOrShort("sampling", "scheme")} label="Sampling" options=${SAMPLINGS} />
        <${Choice} form=${form} path=${longOrShort("controls", "use")} label="Control variates" options=${CONTROLS} />
        <${Choice} form=${form} path=${["common_random_numbers"]} label="Random numbers" options=${[
          ["", "Common to all designs"],
          ["false", "Each design its own"],
        ]} />
        <${Choice} form=${form} path=${["on_failure"]} label="If a replication fails" options=${[
          ["", "Fail the study"],
          ["skip", "Skip it, with a warning"],
        ]} />
        <${Entry} form=${form} path=${["limits", "time"]} label="Time limit" placeholder="none" help="For the study, such as 8h" ...${WORDS} />
        <${Entry} form=${form} path=${["limits", "replication_time"]} label="Time limit for a replication" placeholder="none" help="Such as 10m" ...${WORDS} />
      </div>
    </details>
  <//>`;
}

/** @param {Form} form */
function Outputs(form) {
  const { study, onStudy } = form;
  const on = outputsOn(form);
  const all = [...new Set([...allOutputs(form), ...on])];
  if (all.length < 2) return null;
  /** @param {string} output */
  const toggle = (output) => {
    const wanted = all.filter((name) => on.includes(name) !== (name === output));
    onStudy(
      study.with(["outputs"], wanted.length === 0 || wanted.length === allOutputs(form).length ? undefined : wanted),
    );
  };
  return html`<div class="field wide" role="group" aria-label="Outputs to report">
    <span class="label">Outputs to report</span>
    <div class="checks">${all.map((output) => html`<${Checkbox} label=${output} checked=${on.includes(output)} onChange=${() => toggle(output)} />`)}</div>
  </div>`;
}

/** @param {Form} form */
function Weighted(form) {
  const { study, onStudy, description } = form;
  const given = study.get(["weighted"]);
  const on = (Array.isArray(given) ? given : given ? [given] : []).map(String);
  const recorded = outputsOn(form).filter((name) => !study.keys(["derived"]).includes(name));
  const all = [...new Set([...recorded, ...on])];
  if (on.length === 0 && (all.length === 0 || description?.endless)) return null;
  /** @param {string} output */
  const toggle = (output) => {
    const wanted = all.filter((name) => on.includes(name) !== (name === output));
    onStudy(study.with(["weighted"], wanted.length === 0 ? undefined : wanted));
  };
  return html`<div class="field wide" role="group" aria-label="Average per customer, not per replication">
    <span class="label">Average per customer, not per replication</span>
    <div class="checks">${all.map((output) => html`<${Checkbox} label=${`Weight ${output}`} checked=${on.includes(output)} onChange=${() => toggle(output)} />`)}</div>
  </div>`;
}

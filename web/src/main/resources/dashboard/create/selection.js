/** The fields of `select`: what to judge by, and the limits that the pick must keep. */
import { SelectField } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { AddButton, Choice, Entry, OutputEntry, PERCENT, Removable, allOutputs } from "./entries.js";
import { shownPercent, typed, typedPercent } from "./values.js";

/** @import {Form} from "./editor.js" */
/** @import {Path} from "./study-text.js" */

const SUBJECT_TO = ["select", "subject_to"];
const GOALS = [
  ["min", "Lower"],
  ["max", "Higher"],
];
const PROCEDURES = [
  ["auto", "The cheapest way"],
  ["clark-yang", "Two stages (Clark-Yang)"],
  ["kim-nelson", "Drop losers early (Kim-Nelson)"],
  ["dudewicz-dalal", "Unpaired (Dudewicz-Dalal)"],
];
const MEASURES = [
  ["", "The mean"],
  ["above", "Chance above"],
  ["below", "Chance below"],
];
const SIDES = [
  ["at_most", "At most"],
  ["at_least", "At least"],
];
const USUAL_CHANCE = 0.05;

/**
 * The study with a selection in place of its size, if it has none yet.
 * @param {Form} form
 */
export function withSelection(form) {
  const { study } = form;
  if (study.get(["select"]) !== undefined) return study;
  const output = study.keys(["derived"]).at(-1) ?? [study.get(["outputs"]) ?? allOutputs(form)].flat()[0];
  const bare = ["replications", "precision"].reduce((rest, key) => rest.with([key], undefined), study);
  const goal = study.get(["labels", output, "better"]) === "higher" ? "max" : "min";
  return bare.with(["select"], { output, goal, procedure: "auto" });
}

/** @param {Form} form */
export function Selection(form) {
  const { study, onStudy } = form;
  const limits = study.items(SUBJECT_TO);
  const named = study.get(["select", "procedure"]) !== undefined;
  const unnamed = limits.length > 0 || study.get(["search"]) ? PROCEDURES[0] : PROCEDURES[1];
  const procedures = PROCEDURES.map((option) => (!named && option === unnamed ? ["", option[1]] : option));
  const add = () => {
    const taken = [["select"], ...limits].map((path) => study.get([...path, "output"]));
    const output = allOutputs(form).find((name) => !taken.includes(name)) ?? taken[0];
    onStudy(study.withItem(SUBJECT_TO, { output, at_most: null }));
  };
  return html`<div class="fields">
      <${OutputEntry} form=${form} path=${["select", "output"]} label="Judge by" />
      <${Choice} form=${form} path=${["select", "goal"]} label="Which is better" options=${GOALS} />
      <${Entry} form=${form} path=${["select", "delta"]} label="Smallest difference that matters"
        help="In the output's units. Leave it empty for a cost that parameters alone fix." />
      <${Entry} form=${form} path=${["select", "probability"]} label="How sure, in per cent" placeholder="95" ...${PERCENT} />
      <${Choice} form=${form} path=${["select", "procedure"]} label="Procedure" options=${procedures} />
    </div>
    <div><h3>Constraints</h3><p class="help">Limits that the pick must keep, on an output's mean or on its chance of going too far in one replication.</p></div>
    ${limits.map(
      (
        path,
        i,
      ) => html`<${Removable} removal="Remove constraint ${i + 1}" onRemove=${() => onStudy(study.withoutItem(SUBJECT_TO, i))}>
        <${Constraint} form=${form} path=${path} place=${i + 1} />
      <//>`,
    )}
    <div class="toolbar"><${AddButton} label="Add a constraint" onAdd=${add} /></div>`;
}

/**
 * A key whose field is empty stays in the file with no value, since it says what is meant.
 * @param {{form: Form, path: Path, place: number}} props
 */
function Constraint({ form, path, place }) {
  const { study, onStudy } = form;
  const keys = study.keys(path);
  const event = ["above", "below"].find((key) => keys.includes(key)) ?? "";
  const side = keys.includes("at_least") ? "at_least" : "at_most";
  /** @param {string} wanted */
  const measure = (wanted) => {
    if (event && wanted) return onStudy(study.renamed([...path, event], wanted));
    // A limit on the mean and a threshold are in the same units, so one becomes the other.
    const output = study.get([...path, "output"]);
    const figure = study.get([...path, event || side]) ?? null;
    const limit = wanted
      ? { [wanted]: figure, at_most: USUAL_CHANCE }
      : { [event === "above" ? "at_most" : "at_least"]: figure };
    return onStudy(study.with(path, { output, ...limit }));
  };
  const figure = { read: (/** @type {string} */ text) => typed(text) ?? null };
  const chance = { read: (/** @type {string} */ text) => typedPercent(text) ?? null, write: shownPercent };
  return html`<div class="fields constraint" role="group" aria-label="Constraint ${place}">
    <${OutputEntry} form=${form} path=${[...path, "output"]} label="Output" />
    <${SelectField} label="What to limit" value=${event} options=${MEASURES} onChange=${measure} />
    ${event && html`<${Entry} form=${form} path=${[...path, event]} label="Threshold" ...${figure} />`}
    <${SelectField} label="Must be" value=${side} options=${SIDES} onChange=${(/** @type {string} */ other) => onStudy(keys.includes(side) ? study.renamed([...path, side], other) : study.with([...path, other], null))} />
    <${Entry} key=${event} form=${form} path=${[...path, side]} label=${event ? "Chance, in per cent" : "Limit"} ...${event ? chance : figure} />
    <${Entry} form=${form} path=${[...path, "tolerance"]} label=${event ? "Tolerance, in points" : "Tolerance"} placeholder="Chosen for you"
      help="A design that clears the limit by less may be passed over." ...${event ? PERCENT : {}} />
  </div>`;
}

/** What the model gives, further outputs by formula, and how people are to read them. */
import { SelectField } from "../ui/fields.js";
import { html, useState } from "../ui/html.js";
import { Choice, Entry, KEPT, NewName, Removable, Section, WORDS, allOutputs } from "./entries.js";

/** @import {Form} from "./editor.js" */
/** @import {StudyText} from "./study-text.js" */

const MOST_NAMED = 24;
const DIRECTIONS = [
  ["", "Neither"],
  ["lower", "Lower"],
  ["higher", "Higher"],
];

/** @param {Form} form */
export function Outputs(form) {
  const { study, onStudy, description } = form;
  const given = description?.outputs ?? [];
  const more = given.length - MOST_NAMED;
  return html`<${Section} form=${form} title="The outputs" keys=${["derived", "labels"]}
    about=${given.length > 0 ? "What each replication gives. A formula makes another from these and the parameters." : "The model's outputs show here once a trial run has given them."}>
    ${given.length > 0 && html`<ul class="names" aria-label="The model's outputs">${given.slice(0, MOST_NAMED).map((name) => html`<li><code>${name}</code></li>`)}${more > 0 && html`<li>and ${more} more</li>`}</ul>`}
    ${study.keys(["derived"]).map(
      (
        name,
      ) => html`<${Removable} key=${name} removal="Remove the formula for ${name}" onRemove=${() => onStudy(study.with(["derived", name], undefined).with(["labels", name], undefined))}>
        <${Entry} form=${form} path=${["derived", name]} label="Formula for ${name}" help="Such as 30 * clerks + 2 * wait" ...${KEPT} />
      <//>`,
    )}
    <${NewName} label="Add a formula" placeholder="Its name, such as cost" taken=${allOutputs(form)} onAdd=${(/** @type {string} */ name) => onStudy(study.with(["derived", name], ""))} />
    <${Labels} ...${form} />
  <//>`;
}

/** @param {Form} form */
function Labels(form) {
  const { study, onStudy, description } = form;
  // A row stays while its fields are empty, though the file then has nothing of it.
  const [begun, setBegun] = useState(/** @type {string[]} */ ([]));
  const parameters = (description?.parameters ?? []).map(({ name }) => name);
  const known = [...new Set([...allOutputs(form), ...parameters])];
  const names = [...new Set([...begun.filter((name) => known.includes(name)), ...study.keys(["labels"])])];
  const others = known.filter((name) => !names.includes(name));
  /** @param {string} name */
  const remove = (name) => {
    setBegun(begun.filter((other) => other !== name));
    onStudy(study.with(["labels", name], undefined));
  };
  /** @param {string} name */
  const row = (name) => {
    /** @param {StudyText} text */
    const change = (text) => {
      setBegun(names);
      onStudy(text.keys(["labels", name]).length > 0 ? text : text.with(["labels", name], undefined));
    };
    // A label may stand alone, without its key.
    const alone = study.get(["labels", name]);
    const spelled = typeof alone === "string" ? study.with(["labels", name], { label: alone }) : study;
    const at = (/** @type {string} */ key) => ({
      form: { ...form, study: spelled, onStudy: change },
      path: ["labels", name, key],
    });
    const measured = allOutputs(form).includes(name) || !parameters.includes(name);
    return html`<${Removable} key=${name} removal="Remove the label of ${name}" onRemove=${() => remove(name)}>
      <div class="fields labelled" role="group" aria-label="How ${name} is shown">
        <${Entry} ...${at("label")} label="Label for ${name}" ...${WORDS} />
        <${Entry} ...${at("unit")} label="Unit" placeholder="min, or %" ...${WORDS} />
        ${measured && html`<${Choice} ...${at("better")} label="Better" options=${DIRECTIONS} /><${Entry} ...${at("target")} label="Target" />`}
      </div>
    <//>`;
  };
  if (names.length + others.length === 0) return null;
  return html`<div><h3>Labels</h3><p class="help">The words and units of the verdict, charts and report. The unit % shows 0.8 as 80%; give its target as 0.8.</p></div>
    ${names.map(row)}
    ${others.length > 0 && html`<div class="toolbar"><${SelectField} label="Add a label" bare value="" options=${[["", "Add a label…"], ...others]} onChange=${(/** @type {string} */ name) => setBegun([...names, name])} /></div>`}`;
}

/** Fields that stand for keys of the study file, and show the fault that the coordinator found at theirs. */
import { Card } from "../ui/blocks.js";
import { SelectField, TextField } from "../ui/fields.js";
import { html, useState } from "../ui/html.js";
import { Icon } from "../ui/icon.js";
import { shown, shownPercent, typed, typedPercent } from "./values.js";

/** @import {Form} from "./editor.js" */
/** @import {Labelled, Option} from "../ui/fields.js" */
/** @import {Path} from "./study-text.js" */

export const PERCENT = { read: typedPercent, write: shownPercent };
export const WORDS = { read: (/** @type {string} */ text) => typed(text, "text") };
/** For a key or an item that must stay in the file while its field is empty. */
export const KEPT = { read: (/** @type {string} */ text) => text.trim() };

/**
 * @param {Api.Problem | null} problem
 * @param {Path} path
 */
export function faultAt(problem, path) {
  const key = path.join(".");
  const at = problem?.key?.replace(/\[(\d+)\]/g, ".$1");
  const within = at === key || at?.startsWith(`${key}.`);
  return within ? problem?.problem : undefined;
}

/**
 * @param {Labelled & {form: Form, path: Path, placeholder?: string, read?: (text: string) => unknown, write?: (value: unknown) => string}} props
 */
export function Entry({ form: { study, onStudy, problem }, path, read = typed, write = shown, ...rest }) {
  return html`<${TextField} ...${rest} value=${write(study.get(path))} fault=${faultAt(problem, path)}
    onChange=${(/** @type {string} */ text) => onStudy(study.with(path, read(text)))} />`;
}

/**
 * The option with an empty value leaves the key out. A value that is not on offer is shown as well.
 * @param {Labelled & {form: Form, path: Path, options: Option[], type?: Api.Parameter["type"]}} props
 */
export function Choice({ form: { study, onStudy, problem }, path, options, type, ...rest }) {
  const value = shown(study.get(path));
  const offered = options.some((option) => [option].flat()[0] === value);
  return html`<${SelectField} ...${rest} value=${value} options=${offered ? options : [value, ...options]} fault=${faultAt(problem, path)}
    onChange=${(/** @type {string} */ text) => onStudy(study.with(path, typed(text, type)))} />`;
}

/**
 * A parameter's field, which is a list where the model names the choices. Left empty, it inherits.
 * @param {Labelled & {form: Form, path: Path, inherited: unknown}} props
 */
export function ParameterEntry({ inherited, ...rest }) {
  const { type, choices = [] } = declared(rest.form, rest.path[rest.path.length - 1]) ?? {};
  const options = type === "flag" ? ["true", "false"] : choices;
  if (options.length > 0)
    return html`<${Choice} ...${rest} type=${type} options=${[["", `${shown(inherited)} (unchanged)`], ...options]} />`;
  const placeholder = typeof inherited === "number" ? String(Number(inherited.toPrecision(6))) : shown(inherited);
  return html`<${Entry} ...${rest} placeholder=${placeholder} read=${(/** @type {string} */ text) => typed(text, type)} />`;
}

/**
 * @param {Form} form
 * @param {string} name
 */
export function declared({ description }, name) {
  return description?.parameters.find((parameter) => parameter.name === name);
}

/**
 * A card of the form. It shows a fault under any of its keys; the style sheet hides that once one
 * of its fields does.
 * @param {{form: Form, title: string, about?: string, keys: string[], children: Ui.Children}} props
 */
export function Section({ form: { problem }, title, about, keys, children }) {
  const fault = keys.map((key) => faultAt(problem, [key])).find(Boolean);
  return html`<${Card} title=${title} about=${about}>${children}${fault && html`<p class="fault unplaced">${fault}</p>`}<//>`;
}

/**
 * One of several like entries, with the button that removes it.
 * @param {{removal: string, onRemove: () => void, children: Ui.Children}} props
 */
export function Removable({ removal, onRemove, children }) {
  return html`<div class="removable">
    ${children}
    <button type="button" class="button bare" aria-label=${removal} onClick=${onRemove}><${Icon} name="cross" /></button>
  </div>`;
}

/** @param {{label: string, disabled?: boolean, onAdd: () => void}} props */
export function AddButton({ label, disabled, onAdd }) {
  return html`<button type="button" class="button" disabled=${disabled} onClick=${onAdd}><${Icon} name="plus" />${label}</button>`;
}

/**
 * Asks for a name that the model does not declare.
 * @param {{label: string, placeholder?: string, taken?: string[], onAdd: (name: string) => void}} props
 */
export function NewName({ label, placeholder = "Name of a parameter", taken = [], onAdd }) {
  const [name, setName] = useState("");
  const fault = taken.includes(name.trim()) ? "This name is in use." : undefined;
  const add = () => {
    onAdd(name.trim());
    setName("");
  };
  return html`<div class="toolbar">
    <${TextField} label=${label} bare placeholder=${placeholder} value=${name} fault=${fault} onChange=${setName} />
    <${AddButton} label=${label} disabled=${!name.trim() || Boolean(fault)} onAdd=${add} />
  </div>`;
}

/** @param {{form: Form, label: string, taken: string[], onAdd: (name: string) => void}} props */
export function ParameterPicker({ form: { description }, label, taken, onAdd }) {
  const names = (description?.parameters ?? []).map(({ name }) => name).filter((name) => !taken.includes(name));
  return html`
    ${names.length > 0 && html`<${SelectField} label=${label} bare value="" options=${[["", `${label}…`], ...names]} onChange=${onAdd} />`}
    ${(description?.open ?? true) && html`<${NewName} label=${names.length > 0 ? "Name another" : label} taken=${taken} onAdd=${onAdd} />`}
  `;
}

/**
 * The model's outputs, and then those by formula.
 * @param {Form} form
 */
export function allOutputs({ study, description }) {
  return [...new Set([...(description?.outputs ?? []), ...study.keys(["derived"])])];
}

/**
 * A list of the outputs, or where the model has not shown them, a field for a name.
 * @param {Labelled & {form: Form, path: Path}} props
 */
export function OutputEntry(props) {
  return props.form.description?.outputs.length
    ? html`<${Choice} ...${props} type="text" options=${allOutputs(props.form)} />`
    : html`<${Entry} ...${props} placeholder="The name of an output" ...${WORDS} />`;
}

/** Fields that stand for keys of the study file, and show the fault that the coordinator found at theirs. */
import { Card } from "../ui/blocks.js";
import { SelectField, TextField } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { shown, shownPercent, typed, typedPercent } from "./values.js";

/** @import {Form} from "./editor.js" */
/** @import {Labelled, Option} from "../ui/fields.js" */
/** @import {Path} from "./study-text.js" */

export const PERCENT = { read: typedPercent, write: shownPercent };
export const WORDS = { read: (/** @type {string} */ text) => typed(text, "text") };

/**
 * @param {Api.Problem | null} problem
 * @param {Path} path
 */
export function faultAt(problem, path) {
  const key = path.join(".");
  const within = problem?.key === key || [".", "["].some((joint) => problem?.key?.startsWith(key + joint));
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

import { html } from "../ui/html.js";
import { AddButton, Entry, KEPT, ParameterPicker, Removable, declared } from "./entries.js";
import { withSelection } from "./selection.js";
import { shownSpan, typedSpan } from "./values.js";

/** @import {Form} from "./editor.js" */

const OVER = ["search", "over"];
const WHERE = ["search", "where"];

/** @param {Form} form */
export function Search(form) {
  const { study, onStudy } = form;
  const names = study.keys(OVER);
  /** @param {string} name */
  const add = (name) => onStudy(withSelection(form).with([...OVER, name], firstSpan(form, name)));
  return html`
    ${names.map(
      (
        name,
      ) => html`<${Removable} key=${name} removal="Take ${name} out of the search" onRemove=${() => onStudy(study.with([...OVER, name], undefined))}>
        <${Entry} form=${form} path=${[...OVER, name]} label="Values of ${name}" help="A range such as 2 to 9 or 0 to 4 step any, or a list such as first, shortest"
          read=${(/** @type {string} */ text) => typedSpan(text, declared(form, name)?.type)} write=${shownSpan} />
      <//>`,
    )}
    ${study.items(WHERE).map(
      (
        path,
        i,
      ) => html`<${Removable} removal="Remove rule ${i + 1}" onRemove=${() => onStudy(study.withoutItem(WHERE, i))}>
        <${Entry} form=${form} path=${path} label="Rule ${i + 1}" help="What must hold between parameters, such as reorder <= 20 * gap" ...${KEPT} />
      <//>`,
    )}
    <div class="toolbar">
      <${ParameterPicker} form=${form} label="Search over" taken=${names} onAdd=${add} />
      ${names.length > 0 && html`<${AddButton} label="Add a rule" onAdd=${() => onStudy(study.withItem(WHERE, ""))} />`}
    </div>
    ${names.length > 0 && html`<div class="fields"><${Entry} form=${form} path=${["search", "budget"]} label="Budget" placeholder="10000" help="Replications, before the finalists are tested" /></div>`}
  `;
}

/**
 * All of a parameter's choices, or a range around its present value.
 * @param {Form} form
 * @param {string} name
 */
function firstSpan(form, name) {
  const { type, choices = [], min, max, default: usual } = declared(form, name) ?? {};
  if (type === "flag") return [true, false];
  if (choices.length > 0) return choices;
  const given = form.study.get(["parameters", name]) ?? usual ?? 1;
  if (typeof given !== "number" && typeof given !== "bigint") return [given];
  const value = Number(given);
  const reach = Math.abs(value) || 1;
  const whole = Number.isInteger(value);
  const [from, to] = [
    Math.max(min ?? -Infinity, value > 0 ? value / 2 : value - reach),
    Math.min(max ?? Infinity, value + reach),
  ];
  return whole ? { from: Math.ceil(from), to: Math.floor(to), step: 1 } : { from, to };
}

import { whole } from "../figures/numbers.js";
import { html, useId, useState } from "./html.js";

const MOST_OPTIONS = 200;

/** @typedef {{label: string, help?: Ui.Children, fault?: string, wide?: boolean, bare?: boolean}} Labelled */
/** @typedef {string | [value: string, label: string]} Option */

/**
 * A control with its label, its help and what is wrong with it. A bare one has its label unseen.
 * @param {Labelled & {control: (attributes: object) => Ui.Children}} props
 */
export function Field({ label, help, fault, wide, bare, control }) {
  const id = useId();
  const described = fault || help ? `${id}-note` : undefined;
  return html`<div class="field ${wide ? "wide" : ""}">
    <label for=${id} class=${bare ? "unseen" : ""}>${label}</label>
    ${control({ id, "aria-describedby": described, "aria-invalid": fault ? "true" : undefined })}
    ${described && html`<p id=${described} class=${fault ? "fault" : "help"}>${fault || help}</p>`}
  </div>`;
}

/**
 * Keeps what is being typed as it is, so that "0." is not tidied to "0" under the cursor.
 * @param {Labelled & {value: string, onChange: (text: string) => void, type?: string, placeholder?: string}} props
 */
export function TextField({ value, onChange, type = "text", placeholder, ...labelled }) {
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  /** @param {Ui.InputEvent} event */
  const input = ({ currentTarget }) => {
    setTyped(currentTarget.value);
    onChange(currentTarget.value);
  };
  /** @param {object} attributes */
  const control = (attributes) =>
    html`<input ...${attributes} type=${type} value=${typed ?? value} placeholder=${placeholder}
      autocomplete="off" spellcheck=${false} onInput=${input} onBlur=${() => setTyped(null)} />`;
  return html`<${Field} ...${labelled} control=${control} />`;
}

/** @param {Labelled & {value: string, options: Option[], onChange: (value: string) => void}} props */
export function SelectField({ value, options, onChange, ...labelled }) {
  /** @param {object} attributes */
  const control = (attributes) =>
    html`<select ...${attributes} value=${value} onChange=${(/** @type {Ui.InputEvent} */ event) => onChange(event.currentTarget.value)}>
      ${options.map(spelledOut).map(([key, text]) => html`<option key=${key} value=${key}>${text}</option>`)}
    </select>`;
  return html`<${Field} ...${labelled} control=${control} />`;
}

/**
 * A choice among names that may run to thousands, with a field that narrows them when they do.
 * @param {{label: string, noun?: string, value: string, options: string[], onChange: (value: string) => void}} props
 */
export function ManyChoice({ label, noun = label.toLowerCase(), value, options, onChange }) {
  const [part, setPart] = useState("");
  if (options.length <= MOST_OPTIONS)
    return html`<${SelectField} label=${label} value=${value} options=${options} onChange=${onChange} />`;
  const found = options.filter((name) => name.toLowerCase().includes(part.toLowerCase()));
  const listed = [...new Set([value, ...found.slice(0, MOST_OPTIONS)])];
  const cut = found.length > MOST_OPTIONS ? ` (${MOST_OPTIONS} of ${whole(found.length)})` : "";
  return html`<${TextField} label="Find a ${noun}" type="search" value=${part} onChange=${setPart} />
    <${SelectField} label=${label + cut} value=${value} options=${listed} onChange=${onChange} />`;
}

/**
 * A choice among a few options, all in sight.
 * @param {{label: string, bare?: boolean, value: string, options: Option[], onChange: (value: string) => void}} props
 */
export function Segments({ label, bare, value, options, onChange }) {
  return html`<div class="field">
    ${!bare && html`<span class="label">${label}</span>`}
    <div class="segments" role="group" aria-label=${label}>
      ${options
        .map(spelledOut)
        .map(
          ([key, text]) =>
            html`<button type="button" aria-pressed=${key === value} onClick=${() => onChange(key)}>${text}</button>`,
        )}
    </div>
  </div>`;
}

/** @param {{label: string, checked: boolean, onChange: (checked: boolean) => void}} props */
export function Checkbox({ label, checked, onChange }) {
  return html`<label class="check">
    <input type="checkbox" checked=${checked} onChange=${() => onChange(!checked)} />${label}
  </label>`;
}

/** @param {Option} option */
function spelledOut(option) {
  return typeof option === "string" ? [option, option] : option;
}

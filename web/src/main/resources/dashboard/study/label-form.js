import { optionsOf } from "../figures/labels.js";
import { SelectField, TextField } from "../ui/fields.js";
import { html, useState } from "../ui/html.js";
import { Dialog } from "../ui/overlays.js";

/** @typedef {{label: string, unit: string, better: string, target: string}} Typed */

const DIRECTIONS = [
  ["", "Not set"],
  ["higher", "Higher"],
  ["lower", "Lower"],
];

/**
 * Asks for the labels and targets of a study that has ended.
 * @param {{result: Api.Result, onSave: (labels: Api.Labels) => Promise<void>, onClose: () => void}} props
 */
export function LabelForm({ result, onSave, onClose }) {
  const outputs = [...new Set(result.designs.flatMap((design) => Object.keys(design.outputs)))];
  const names = [...new Set([...outputs, ...result.designs.flatMap((design) => Object.keys(design.parameters))])];
  const [name, setName] = useState(result.selection?.output ?? names[0]);
  const [changed, setChanged] = useState(/** @type {Record<string, Typed>} */ ({}));
  const typed = changed[name] ?? asTyped(result.labels?.[name]);
  /** @param {keyof Typed} key */
  const field = (key) => ({
    value: typed[key],
    onChange: (/** @type {string} */ text) => setChanged({ ...changed, [name]: { ...typed, [key]: text } }),
  });
  const save = async () => {
    const entries = Object.entries(changed).map(([key, entry]) => /** @type {const} */ ([key, read(key, entry)]));
    // Labels are laid over those that the study has, so what was emptied is first taken away.
    const emptied = entries.filter(([key, { target }]) => target === null && result.labels?.[key]?.target != null);
    if (emptied.length > 0) await onSave(Object.fromEntries(emptied.map(([key]) => [key, {}])));
    if (entries.length > 0) await onSave(Object.fromEntries(entries));
  };
  return html`<${Dialog} title="Labels and targets" action="Save" onAct=${save} onClose=${onClose}>
    <p>Nothing is run again, and the estimates stay as they are.</p>
    <${SelectField} label="Output or parameter" value=${name} options=${optionsOf(result, names)} onChange=${setName} />
    <div class="fields" key=${name}>
      <${TextField} label="Label" placeholder=${name} ...${field("label")} />
      <${TextField} label="Unit" help="% shows 0.8 as 80%." ...${field("unit")} />
      ${
        outputs.includes(name) &&
        html`<${SelectField} label="Which is better" options=${DIRECTIONS} ...${field("better")} />
        <${TextField} label="Target" help="As the model gives it: 0.8 for 80%." ...${field("target")} />`
      }
    </div>
  <//>`;
}

/**
 * @param {Api.Label} [label]
 * @returns {Typed}
 */
function asTyped({ label, unit, better, target } = {}) {
  return { label: label ?? "", unit: unit ?? "", better: better ?? "", target: String(target ?? "") };
}

/**
 * @param {string} name
 * @param {Typed} typed
 * @returns {Api.Label}
 */
function read(name, { label, unit, better, target }) {
  if (!Number.isFinite(Number(target))) throw new Error(`The target of ${name} must be a number, such as 0.8.`);
  return {
    label,
    unit,
    better: better === "higher" || better === "lower" ? better : null,
    target: target.trim() ? Number(target) : null,
  };
}

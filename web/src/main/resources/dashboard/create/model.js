import { number } from "../figures/numbers.js";
import { Field, SelectField } from "../ui/fields.js";
import { html, useState } from "../ui/html.js";
import { Icon } from "../ui/icon.js";
import { useAttempt } from "../ui/overlays.js";
import { Entry, NewName, ParameterEntry, Section, WORDS } from "./entries.js";
import { withFiles, withUploads } from "./uploads.js";
import { shownCommand, typedCommand } from "./values.js";

/** @import {Draft} from "./drafts.js" */
/** @import {Form} from "./editor.js" */

const PROGRAMS = [
  ["process", "Stays alive and reads JSON lines"],
  ["command", "Starts for each replication"],
];

/** @param {{form: Form, draft: Draft, onDraft: (draft: Draft) => void}} props */
export function Model({ form, draft, onDraft }) {
  const { study, description } = form;
  const model = study.get(["model"]);
  const builtIn = typeof model === "string";
  return html`<${Section} form=${form} title=${builtIn ? `The model: ${model}` : "The model"} about=${description?.help} keys=${["name", "description", "model", "parameters"]}>
    <${Entry} form=${form} path=${["name"]} label="Name of the study" ...${WORDS} />
    <${Entry} form=${form} path=${["description"]} label="What it is to decide" placeholder="Such as: Which roster should we staff in winter?" ...${WORDS} />
    ${!builtIn && !study.keys(["model"]).includes("network") && html`<${Files} draft=${draft} onDraft=${onDraft} />`}
    ${
      String(study.get(["model", "java"])).endsWith(".jar") &&
      html`<${Entry} form=${form} path=${["model", "class"]} label="Class" placeholder="com.example.Bakery" ...${WORDS} />`
    }
    <${FunctionCall} ...${form} />
    <${Program} ...${form} />
    <${Environment} ...${form} />
    ${model !== undefined && html`<${Parameters} ...${form} />`}
  <//>`;
}

/** @param {{draft: Draft, onDraft: (draft: Draft) => void}} props */
function Files({ draft, onDraft }) {
  const { refusal, attempt } = useAttempt();
  /** @param {Ui.InputEvent} event */
  const add = ({ currentTarget: input }) =>
    attempt(async () => {
      onDraft(await withUploads(draft, [...(input.files ?? [])]));
      input.value = "";
    });
  /** @param {Api.DraftFile} file */
  const remove = (file) =>
    onDraft(
      withFiles(
        draft,
        draft.files.filter((other) => other !== file),
      ),
    );
  return html`
    <${Field} label="Model files" fault=${refusal?.message} help="Choose or drop the model and all that it reads. They run on every worker."
      control=${(/** @type {object} */ attributes) => html`<input ...${attributes} type="file" multiple onChange=${add} />`} />
    ${
      draft.files.length > 0 &&
      html`<ul class="files">
      ${draft.files.map(
        (file) => html`<li><code>${file.path}</code>
          <button type="button" class="button bare" aria-label="Remove ${file.path}" onClick=${() => remove(file)}><${Icon} name="cross" /></button>
        </li>`,
      )}
    </ul>`
    }
  `;
}

/** @param {Form} form */
function FunctionCall(form) {
  const language = form.study.keys(["model"]).find((key) => key === "python" || key === "r");
  if (!language) return null;
  return html`<div class="fields">
    <${Entry} form=${form} path=${["model", language]} label="Function" help="The file and the function, as in shop.${language === "r" ? "R" : "py"}:simulate" ...${WORDS} />
    <${Entry} form=${form} path=${["model", "seed_argument"]} label="Argument for the seed" placeholder="seed" ...${WORDS} />
  </div>`;
}

/** @param {Form} form */
function Environment(form) {
  const keys = form.study.keys(["model"]);
  if (!keys.some((key) => ["python", "r", "process", "command"].includes(key))) return null;
  const words = {
    read: (/** @type {string} */ text) => (text.trim() ? typedCommand(text) : undefined),
    write: shownCommand,
  };
  return html`<div class="fields">
    <${Entry} form=${form} path=${["model", "requires"]} label="Workers must have" placeholder="simpy>=4 numpy" ...${words} />
    <${Entry} form=${form} path=${["model", "interpreter"]} label="Interpreter" placeholder="The usual one" ...${WORDS} />
    <${Entry} form=${form} path=${["model", "setup"]} label="Run once on each worker" placeholder="Nothing" ...${words} />
  </div>`;
}

/** @param {Form} form */
function Program(form) {
  const { study, onStudy } = form;
  const kind = study.keys(["model"]).find((key) => key === "process" || key === "command");
  if (!kind) return null;
  const help = kind === "command" && "{seed}, {replication} and {any_parameter} are filled in. No shell is involved.";
  return html`
    <${SelectField} label="How the program runs" value=${kind} options=${PROGRAMS} onChange=${(/** @type {string} */ other) => onStudy(study.renamed(["model", kind], other))} />
    <${Entry} form=${form} path=${["model", kind]} label="Command" help=${help} read=${typedCommand} write=${shownCommand} />
  `;
}

/** @param {Form} form */
function Parameters(form) {
  const { study, description } = form;
  const [added, setAdded] = useState(/** @type {string[]} */ ([]));
  const declared = new Map(description?.parameters.map((parameter) => [parameter.name, parameter]));
  const names = [...new Set([...declared.keys(), ...added, ...study.keys(["parameters"])])];
  const open = description?.open;
  if (names.length === 0 && !open) return null;
  return html`
    <div><h3>Parameters</h3><p class="help">These hold for every design that does not set its own. An empty field keeps the model's default.</p></div>
    <div class="fields">
      ${names.map((name) => {
        const parameter = declared.get(name);
        return html`<${ParameterEntry} key=${name} form=${form} path=${["parameters", name]} label=${name} inherited=${parameter?.default} help=${parameter && helpOn(parameter)} />`;
      })}
    </div>
    ${open && html`<${NewName} label="Add a parameter" onAdd=${(/** @type {string} */ name) => setAdded([...added, name])} />`}
  `;
}

/** @param {Api.Parameter} parameter */
function helpOn({ help, min, max, required, value }) {
  if (!help && required && value === null) return "Required";
  const [least, most] = [min, max].map((bound) =>
    bound !== null && Math.abs(bound) < 2 ** 31 - 1 ? number(bound) : null,
  );
  const bounds = least && most ? `${least} to ${most}` : least ? `${least} or more` : most && `up to ${most}`;
  return bounds ? `${help.replace(/\.$/, "")} (${bounds})`.trim() : help;
}

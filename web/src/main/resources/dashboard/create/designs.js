import { Segments, TextField } from "../ui/fields.js";
import { html, useRef, useState } from "../ui/html.js";
import { Icon } from "../ui/icon.js";
import { Pager, pageOf } from "../ui/table.js";
import { DesignFile } from "./design-file.js";
import { AddButton, Entry, ParameterEntry, ParameterPicker, Removable, Section, declared } from "./entries.js";
import { Search } from "./search.js";
import { designFile } from "./uploads.js";
import { shownValues, typedValues } from "./values.js";

/** @import {Draft} from "./drafts.js" */
/** @import {Form} from "./editor.js" */
/** @import {StudyText} from "./study-text.js" */

const PAGE = 12;
const KEYS = ["designs", "grid", "search"];
const LAYOUTS = [
  ["", "One design"],
  ["designs", "Table"],
  ["grid", "Grid"],
  ["designs grid", "Both"],
  ["search", "Search"],
];

/** @param {{form: Form, draft: Draft, onDraft: (draft: Draft) => void}} props */
export function Designs({ form, draft, onDraft }) {
  const { study, onStudy, begunLayout, onLayout } = form;
  // What a change of layout takes out comes back when the viewer changes back.
  const setAside = useRef(new Map([["designs", twoDesigns()]]));
  const written = KEYS.filter((key) => study.get([key]) !== undefined);
  const used = written.includes("search")
    ? written
    : KEYS.filter((key) => written.includes(key) || (key === begunLayout && (key === "grid" || written.length === 0)));
  /** @param {string} layout */
  const change = (layout) => {
    written.forEach((key) => setAside.current.set(key, study.get([key])));
    onLayout(["grid", "search"].find((key) => layout.includes(key)) ?? "");
    const changed = KEYS.filter((key) => used.includes(key) !== layout.includes(key)).reduce(
      (text, key) => text.with([key], layout.includes(key) ? setAside.current.get(key) : undefined),
      study,
    );
    onStudy(changed);
  };
  return html`<${Section} form=${form} title="The designs" keys=${KEYS}
    about="The candidates to try. A table names each one, a grid tries every combination of values, and a search looks for the best among more than could be tried.">
    <${Segments} label="Layout of the designs" bare value=${used.join(" ")} options=${LAYOUTS} onChange=${change} />
    ${used.includes("designs") && !designFile(study) && html`<${DesignRows} ...${form} />`}
    ${(used.length === 0 || used.includes("designs")) && html`<${DesignFile} form=${form} draft=${draft} onDraft=${onDraft} />`}
    ${used.includes("grid") && html`<${Grid} ...${form} />`}
    ${used.includes("search") && html`<${Search} ...${form} />`}
  <//>`;
}

export function twoDesigns() {
  return new Map([
    ["current", new Map()],
    ["proposed", new Map()],
  ]);
}

/** @param {Form} form */
function DesignRows(form) {
  const { study, onStudy } = form;
  const names = study.keys(["designs"]);
  const [added, setAdded] = useState(/** @type {string[]} */ ([]));
  const [asked, setAsked] = useState(1);
  // A column stays when its last value is cleared, so that the field does not vanish under the cursor.
  const seen = useRef(new Set());
  [...names.flatMap((name) => study.keys(["designs", name])), ...added].forEach((name) => seen.current.add(name));
  const columns = [...seen.current];
  const page = pageOf(names, String(asked), PAGE);
  const add = () => {
    let number = names.length + 1;
    while (names.includes(`design ${number}`)) number++;
    onStudy(study.with(["designs", `design ${number}`], new Map()));
    setAsked(Math.ceil((names.length + 1) / PAGE));
  };
  return html`
    <div class="scroll">
      <table class="entries">
        <thead><tr><th scope="col">Name</th>${columns.map((column) => html`<th scope="col">${column}</th>`)}<th scope="col"><span class="unseen">Remove</span></th></tr></thead>
        <tbody>${page.rows.map((name, i) => html`<${DesignRow} form=${form} name=${name} place=${(page.page - 1) * PAGE + i + 1} columns=${columns} />`)}</tbody>
      </table>
    </div>
    <${Pager} ...${page} noun="design" onPage=${setAsked} />
    <div class="toolbar">
      <${AddButton} label="Add a design" onAdd=${add} />
      <${ParameterPicker} form=${form} label="Vary a parameter" taken=${columns} onAdd=${(/** @type {string} */ name) => setAdded([...added, name])} />
    </div>
  `;
}

/** @param {{form: Form, name: string, place: number, columns: string[]}} props */
function DesignRow({ form, name, place, columns }) {
  const { study, onStudy } = form;
  const [fault, setFault] = useState("");
  /** @param {string} text */
  const rename = (text) => {
    const wanted = text.trim();
    const taken = wanted !== name && study.keys(["designs"]).includes(wanted);
    setFault(taken ? "Another design has this name." : "");
    if (wanted && !taken) onStudy(renamedDesign(study, name, wanted));
  };
  return html`<tr onfocusout=${() => setFault("")}>
    <td class="name"><${TextField} label="Name of design ${place}" bare value=${name} fault=${fault} onChange=${rename} /></td>
    ${columns.map(
      (column) => html`<td key=${column}>
        <${ParameterEntry} form=${form} path=${["designs", name, column]} label="${column} of design ${place}" bare
          inherited=${study.get(["parameters", column]) ?? declared(form, column)?.default} />
      </td>`,
    )}
    <td class="number">
      <button type="button" class="button bare" aria-label="Remove design ${place}" onClick=${() => onStudy(study.with(["designs", name], undefined))}><${Icon} name="cross" /></button>
    </td>
  </tr>`;
}

/**
 * @param {StudyText} study
 * @param {string} name
 * @param {string} wanted
 */
function renamedDesign(study, name, wanted) {
  const renamed = study.renamed(["designs", name], wanted);
  return study.get(["compare", "baseline"]) === name ? renamed.with(["compare", "baseline"], wanted) : renamed;
}

/** @param {Form} form */
function Grid(form) {
  const { study, onStudy, onLayout } = form;
  const names = study.keys(["grid"]);
  /** @param {string} name */
  const add = (name) =>
    onStudy(study.with(["grid", name], [study.get(["parameters", name]) ?? declared(form, name)?.default ?? 1]));
  /** @param {string} name */
  const remove = (name) => {
    onLayout("grid");
    onStudy(study.with(["grid", name], undefined));
  };
  return html`
    ${names.map(
      (name) => html`<${Removable} key=${name} removal="Take ${name} out of the grid" onRemove=${() => remove(name)}>
        <${Entry} form=${form} path=${["grid", name]} label="Values of ${name}" help="A list such as 2, 3, 4, or a range such as 4 to 6 step 0.5"
          read=${(/** @type {string} */ text) => typedValues(text, declared(form, name)?.type)} write=${shownValues} />
      <//>`,
    )}
    <div class="toolbar"><${ParameterPicker} form=${form} label="Add to the grid" taken=${names} onAdd=${add} /></div>
  `;
}

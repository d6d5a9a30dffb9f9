import { Card } from "../ui/blocks.js";
import { download } from "../ui/download.js";
import { html } from "../ui/html.js";
import { Icon } from "../ui/icon.js";

/** @import {Draft} from "./drafts.js" */

const LEAST_ROWS = 8;
const MOST_NUMBERED = 2000;

/**
 * The study file, with the line at fault marked.
 * @param {{draft: Draft, problem: Api.Problem | null, onDraft: (draft: Draft) => void}} props
 */
export function TextPane({ draft, problem, onDraft }) {
  const rows = Math.max(LEAST_ROWS, draft.text.split("\n").length);
  const faulty = problem?.file === draft.file_name ? problem.line : null;
  const save = () => download(draft.file_name.replace(/\.\w+$/, ""), "yaml", new Blob([draft.text]));
  const actions = html`<button type="button" class="button bare" title="Save the study file" aria-label="Save the study file" onClick=${save}><${Icon} name="download" /></button>`;
  return html`<${Card} title="The study file" actions=${actions}>
    <div class="text-pane">
      <div class="line-numbers" aria-hidden="true">
        ${Array.from({ length: Math.min(rows, MOST_NUMBERED) }, (_, i) => html`<div class=${i + 1 === faulty ? "faulty" : ""}>${i + 1}</div>`)}
      </div>
      <textarea aria-label="The study file, in YAML" rows=${rows + 1} wrap="off" spellcheck=${false} autocapitalize="off" value=${draft.text}
        onInput=${(/** @type {Ui.InputEvent} */ event) => onDraft({ ...draft, text: event.currentTarget.value })}></textarea>
    </div>
  <//>`;
}

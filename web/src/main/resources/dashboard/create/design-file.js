import { Field } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { Icon } from "../ui/icon.js";
import { useAttempt } from "../ui/overlays.js";
import { designFile, withDesignFile } from "./uploads.js";

/** @import {Draft} from "./drafts.js" */
/** @import {Form} from "./editor.js" */

/**
 * Takes the designs from a table that the viewer already has.
 * @param {{form: Form, draft: Draft, onDraft: (draft: Draft) => void}} props
 */
export function DesignFile({ form: { study, problem }, draft, onDraft }) {
  const { refusal, attempt } = useAttempt();
  const name = designFile(study);
  /** @param {File | undefined} file */
  const take = (file) => attempt(async () => onDraft(await withDesignFile(draft, file)));
  /** @param {Ui.InputEvent} event */
  const choose = async ({ currentTarget: input }) => {
    if (input.files?.[0]) await take(input.files[0]);
    input.value = "";
  };
  const fault = name && problem?.file === name ? problem.message : undefined;
  return html`
    <${Field} label="Designs from a file" fault=${refusal?.message ?? fault}
      help="CSV or xlsx: a row for each design, and a column for each parameter."
      control=${(/** @type {object} */ attributes) => html`<input ...${attributes} type="file" accept=".csv,.tsv,.txt,.xlsx" onChange=${choose} />`} />
    ${
      name &&
      html`<ul class="files"><li><code>${name}</code>
        <button type="button" class="button bare" aria-label="Remove the designs of ${name}" onClick=${() => take(undefined)}><${Icon} name="cross" /></button>
      </li></ul>`
    }
  `;
}

import { studyAddress } from "../server/api.js";
import { useResource } from "../server/resource.js";
import { Card, CopyButton, Pending } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { Table } from "../ui/table.js";

/** @param {{study: Api.StudySummary}} props */
export function StudyFile({ study: { id, seed } }) {
  /** @type {import("../server/resource.js").Resource<Api.Source>} */
  const { data: source, error } = useResource(studyAddress(id, "source"));
  if (!source) return html`<${Pending} error=${error} />`;
  /** @type {import("../ui/table.js").Column<Api.StoredFile>[]} */
  const columns = [
    {
      title: "File",
      cell: ({ path }) =>
        html`<a href=${studyAddress(id, "file", { path })} download=${path.split("/").at(-1)}>${path}</a>`,
    },
    { title: "Start of its SHA-256", cell: ({ sha256 }) => html`<code>${sha256.slice(0, 16)}</code>` },
  ];
  return html`
    <${Card} title=${source.file_name} about="As it was submitted. It ran with seed ${seed}.">
      <div class="command">
        <pre class="scroll" role="group" aria-label="The study file" tabindex="0">${source.text.trimEnd()}</pre>
        <${CopyButton} text=${source.text} label="Copy the study file" />
      </div>
    <//>
    ${
      source.files.length > 0 &&
      html`<${Card} title="Model files" about="The study keeps these copies, whatever becomes of the originals.">
      <${Table} label="Model files" columns=${columns} rows=${source.files} />
    <//>`
    }
  `;
}

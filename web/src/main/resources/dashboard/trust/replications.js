import { Marked } from "../charts/marks.js";
import { headingOf, scaleOf } from "../figures/labels.js";
import { number } from "../figures/numbers.js";
import { studyAddress } from "../server/api.js";
import { useResource } from "../server/resource.js";
import { Log } from "../study/failure.js";
import { Card, Command, CopyButton, Notice, Pending } from "../ui/blocks.js";
import { Checkbox } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { choose, chosen } from "../ui/route.js";
import { Pager, Table, pageNumber } from "../ui/table.js";

/** @import {View} from "../compare/compare.js" */

const PAGE = 10;

/** @param {View & {version: number}} view */
export function Replications(view) {
  const { id, result, query, version } = view;
  const page = pageNumber(query.get("replications"));
  const design = chosen(
    query,
    "design",
    result.designs.map(({ name }) => name),
    result.selection?.best ?? view.shown.leaders[0],
  );
  const only = query.has("only");
  const url = studyAddress(id, "replications", {
    design: only ? design : null,
    offset: (page - 1) * PAGE,
    limit: PAGE,
  });
  /** @type {import("../server/resource.js").Resource<Api.ReplicationPage>} */
  const { last: list, error } = useResource(url, version);
  const ran = list?.items.filter(({ failure }) => failure === null) ?? [];
  return html`<${Card} title="Replications" about="Failures come first. The replay command runs one again, alone, with the same random numbers.">
    ${
      result.designs.length > 1 &&
      !result.failure &&
      html`<${Checkbox} label="Only those of '${design}'" checked=${only} onChange=${() => choose({ only: only ? null : 1, replications: null })} />`
    }
    ${!list && html`<${Pending} error=${error} />`}
    ${list?.total === 0 && html`<p class="nothing">No replication has come in yet.</p>`}
    ${list?.items.map((row) => row.failure !== null && html`<${Failed} ...${row} />`)}
    ${ran.length > 0 && html`<${Table} label="Replications" columns=${columns(ran, view)} rows=${ran} />`}
    ${list && html`<${Pager} page=${page} size=${PAGE} total=${list.total} noun="replication" onPage=${(/** @type {number} */ next) => choose({ replications: next })} />`}
  <//>`;
}

/** @param {Api.Replication} row */
function Failed({ design, replication, failure, log, replay }) {
  return html`<${Notice} tone="bad">
    <div class="stack close">
      <p><strong>Replication ${replication} of '${design}' failed.</strong> ${failure}</p>
      <${Command} text=${replay} />
      ${log?.trim() && html`<details><summary>Log</summary><${Log} log=${log} /></details>`}
    </div>
  <//>`;
}

/**
 * @param {Api.Replication[]} rows
 * @param {View} view
 * @returns {import("../ui/table.js").Column<Api.Replication>[]}
 */
function columns(rows, { result, outputs: reported, markOf }) {
  const given = rows.flatMap((row) => Object.keys(row.outputs));
  const outputs = new Set([...reported.filter((name) => given.includes(name)), ...given]);
  return [
    ...(result.designs.length > 1 || result.search
      ? [
          {
            title: "Design",
            cell: (/** @type {Api.Replication} */ { design }) =>
              html`<${Marked} name=${design} mark=${markOf(design)} />`,
          },
        ]
      : []),
    {
      title: "Replication",
      kind: "number",
      cell: ({ replication, series }) =>
        html`${!/^(main|run)\b/.test(series) && html`<span class="quiet">${series.split(":")[0]} </span>`}${replication}`,
    },
    ...[...outputs].map((output) => ({
      title: headingOf(result, output),
      kind: "number",
      cell: (/** @type {Api.Replication} */ row) =>
        row.outputs[output] == null
          ? html`<span class="quiet">missing</span>`
          : number(scaleOf(result, output) * row.outputs[output], 5),
    })),
    {
      title: "Replay",
      kind: "number snug",
      cell: ({ replay }) => html`<${CopyButton} text=${replay} label="Copy: ${replay}" />`,
    },
  ];
}

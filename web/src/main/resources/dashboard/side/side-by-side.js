import { Marked, marksFor } from "../charts/marks.js";
import { estimateCell } from "../compare/design-table.js";
import { ForestPlot } from "../compare/forest.js";
import { JudgementChoice, OutputChoice } from "../compare/judgement.js";
import { level } from "../figures/numbers.js";
import { judgementOf } from "../figures/reading.js";
import { address, studyAddress } from "../server/api.js";
import { useEvent } from "../server/events.js";
import { useResource } from "../server/resource.js";
import { Card, Empty, Notice, Pending, Terms } from "../ui/blocks.js";
import { html, useMemo } from "../ui/html.js";
import { Icon } from "../ui/icon.js";
import { PageHead } from "../ui/page.js";
import { choose, chosen, link } from "../ui/route.js";
import { Table } from "../ui/table.js";
import { Picker } from "./picker.js";

/** @import {Resource} from "../server/resource.js" */
/** @typedef {{key: string, study: string, design: string, label: string}} Entrant */

const MOST_ENTRANTS = 12;

/**
 * Designs of any studies, each held against the first. The address lists them as `d=17:even`.
 * @param {{query: URLSearchParams}} props
 */
export function SideBySide({ query }) {
  const keys = [...new Set(query.getAll("d"))].slice(0, MOST_ENTRANTS);
  const entrants = keys.map((key) => {
    const [study, ...name] = key.split(":");
    return { key, study, design: name.join(":"), label: `${name.join(":")} (#${study})` };
  });
  return html`
    <${PageHead} title="Side by side" about="Designs from any studies, each compared with the first." />
    <${Picker} query=${query} taken=${keys} full=${keys.length === MOST_ENTRANTS} onAdd=${(/** @type {string} */ key) => choose({ d: [...keys, key] })} />
    ${
      entrants.length === 0
        ? html`<${Empty} icon="chart" title="Nothing to compare yet">Add two designs or more, from studies that have run. They are paired where they ran on the same random numbers, which makes the comparison far sharper.<//>`
        : html`<${Lineup} entrants=${entrants} query=${query} />`
    }
  `;
}

/** @param {{entrants: Entrant[], query: URLSearchParams}} props */
function Lineup({ entrants, query }) {
  const [first, ...others] = entrants;
  const studies = [...new Set(entrants.map(({ study }) => study))];
  /** @type {Resource<Api.DesignDetail[]>} */
  const details = useResource(entrants.map(({ study, design }) => studyAddress(study, "design", { name: design })));
  /** @type {Resource<Api.Result[]>} */
  const results = useResource(studies.map((study) => studyAddress(study, "result", { view: "brief" })));
  /** @type {Resource<Api.Contrast[]>} */
  const contrasts = useResource(
    others.map(({ study, design }) =>
      address("difference", { a_study: study, a_design: design, b_study: first.study, b_design: first.design }),
    ),
  );
  useEvent(
    "study",
    ({ id }) => studies.includes(id) && [details, contrasts, results].forEach(({ refresh }) => refresh()),
  );
  const markOf = marksFor(entrants.map(({ label }) => label));
  const provisional = results.data?.some((result) => result.provisional) ?? false;
  const rows = entrants.map((entrant, i) => ({
    ...entrant,
    outputs: details.data?.[i].design.outputs ?? {},
    result: results.data?.[studies.indexOf(entrant.study)],
    contrast: contrasts.data?.[i - 1],
  }));
  const keys = entrants.map(({ key }) => key);
  /** @type {import("../ui/table.js").Column<(typeof rows)[number]>[]} */
  const columns = [
    {
      title: "Design",
      cell: ({ label, study, result }) => html`<${Marked} name=${label} mark=${markOf(label)} />
        ${result && html`<span class="under"><a href=${link(`studies/${study}`)}>${result.name}</a> · ${level(result.confidence)} confidence</span>`}`,
    },
    ...[...new Set(rows.flatMap(({ outputs }) => Object.keys(outputs)))].map((title) => ({
      title,
      kind: "number",
      cell: (/** @type {(typeof rows)[number]} */ { outputs }) => estimateCell(outputs[title]),
    })),
    { title: html`<span class="unseen">Actions</span>`, kind: "number snug", cell: (row) => rowActions(row, keys) },
  ];
  const error = details.error ?? contrasts.error;
  return html`
    ${others.length > 0 && contrasts.data && html`<${Differences} rows=${rows} query=${query} markOf=${markOf} provisional=${provisional} />`}
    ${(error || !contrasts.data) && html`<${Pending} error=${error} />`}
    <${Card} title="Designs" about="The mean of each output, with its confidence interval beneath." provisional=${provisional}>
      <${Table} label="Designs by outputs" columns=${columns} rows=${rows} />
    <//>
  `;
}

/**
 * @param {Entrant} entrant
 * @param {string[]} keys
 */
function rowActions({ key, label }, keys) {
  const rest = keys.filter((other) => other !== key);
  return html`${
    key !== keys[0] &&
    html`<button type="button" class="button bare" title="Compare the others with this" aria-label="Compare the others with ${label}" onClick=${() => choose({ d: [key, ...rest] })}><${Icon} name="up" /></button>`
  }
    <button type="button" class="button bare" title="Remove" aria-label="Remove ${label}" onClick=${() => choose({ d: rest })}><${Icon} name="cross" /></button>`;
}

/** @param {{rows: (Entrant & {contrast?: Api.Contrast})[], query: URLSearchParams, markOf: ReturnType<typeof marksFor>, provisional: boolean}} props */
function Differences({ rows: [first, ...others], query, markOf, provisional }) {
  const compared = others.flatMap(({ label, contrast }) => (contrast ? [{ label, ...contrast }] : []));
  const outputs = [...new Set(compared.flatMap(({ differences }) => differences.map(({ output }) => output)))];
  const output = chosen(query, "output", outputs);
  const contrasts = useMemo(
    () =>
      compared.flatMap(({ label, differences }) =>
        differences.filter((d) => d.output === output).map((d) => ({ ...d, design: label, against: first.label })),
      ),
    [output, others[0].contrast],
  );
  if (outputs.length === 0)
    return html`<${Notice} tone="warn">These designs have no output in common with the first.<//>`;
  const judgement = judgementOf(output, query, null);
  const warnings = new Set(compared.flatMap((contrast) => contrast.warnings.map(({ message }) => message)));
  const levels = compared.map(({ confidence }) => confidence);
  const holds = [
    contrasts.length > 1 ? "Each holds singly, not all at once." : "",
    new Set(levels).size > 1 ? "Some are at a higher confidence, as their studies are." : "",
  ];
  const controls = html`<${OutputChoice} outputs=${outputs} output=${output} /><${JudgementChoice} output=${output} judgement=${judgement} query=${query} />`;
  return html`
    <${ForestPlot} contrasts=${contrasts} reference=${first.label} output=${output} judgement=${judgement} confidence=${Math.min(...levels)}
      holds=${holds.join(" ")} provisional=${provisional} query=${query} markOf=${markOf} controls=${controls} />
    <${Card} title="Pairing">
      <${Terms} terms=${compared.map(({ label, reason }) => [html`<${Marked} name=${label} mark=${markOf(label)} />`, reason])} />
      ${[...warnings].map((message) => html`<${Notice} tone="warn">${message}<//>`)}
    <//>
  `;
}

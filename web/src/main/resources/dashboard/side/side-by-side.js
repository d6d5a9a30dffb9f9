import { Marked, PLAIN, marksFor } from "../charts/marks.js";
import { estimateCell } from "../compare/design-table.js";
import { ForestPlot } from "../compare/forest.js";
import { JudgementChoice, OutputChoice, focusOf } from "../compare/judgement.js";
import { nameOf } from "../figures/labels.js";
import { level, valueText } from "../figures/numbers.js";
import { address, studyAddress } from "../server/api.js";
import { useEvent } from "../server/events.js";
import { useResource } from "../server/resource.js";
import { Card, Empty, Notice, Pending, Terms } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { Icon } from "../ui/icon.js";
import { PageHead } from "../ui/page.js";
import { choose, link } from "../ui/route.js";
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
  const studies = [...new Set(entrants.map(({ study }) => study))];
  /** @type {Resource<Api.DesignDetail[]>} */
  const details = useResource(entrants.map(({ study, design }) => studyAddress(study, "design", { name: design })));
  /** @type {Resource<Api.Result[]>} */
  const results = useResource(studies.map((study) => studyAddress(study, "result", { view: "brief" })));
  const asked = new URLSearchParams([...entrants.map(({ key }) => ["d", key]), ...focusOf(query)]);
  /** @type {Resource<Api.SideBySide>} */
  const contrasts = useResource(`${address("side-by-side")}?${asked}`);
  useEvent(
    "study",
    ({ id }) => studies.includes(id) && [details, contrasts, results].forEach(({ refresh }) => refresh()),
  );
  // Each design has the mark that it has in its own study, whatever stands beside it.
  const marks = new Map(
    entrants.map(({ label, study, design }) => {
      const names = results.data?.[studies.indexOf(study)].designs.map(({ name }) => name) ?? [];
      return [label, marksFor(names)(design)];
    }),
  );
  const markOf = (/** @type {string} */ label) => marks.get(label) ?? PLAIN;
  const provisional = results.data?.some((result) => result.provisional) ?? false;
  const rows = entrants.map((entrant, i) => ({
    ...entrant,
    outputs: details.data?.[i].design.outputs ?? {},
    result: results.data?.[studies.indexOf(entrant.study)],
  }));
  const keys = entrants.map(({ key }) => key);
  /** @type {import("../ui/table.js").Column<(typeof rows)[number]>[]} */
  const columns = [
    {
      title: "Design",
      cell: ({ label, study, result }) => html`<${Marked} name=${label} mark=${markOf(label)} />
        ${result && html`<span class="under"><a href=${link(`studies/${study}`)}>${result.name}</a> · ${level(result.confidence)} confidence</span>`}`,
    },
    ...[...new Set(rows.flatMap(({ outputs }) => Object.keys(outputs)))].map((output) => ({
      // The studies may label one output in different ways.
      title: [
        ...new Set(
          rows
            .filter(({ outputs }) => output in outputs)
            .map(({ result }) => (result ? nameOf(result, output) : output)),
        ),
      ].join(" / "),
      kind: "number",
      cell: (/** @type {(typeof rows)[number]} */ { outputs }) => estimateCell(outputs[output]),
    })),
    { title: html`<span class="unseen">Actions</span>`, kind: "number snug", cell: (row) => rowActions(row, keys) },
  ];
  const error = details.error ?? contrasts.error;
  return html`
    ${entrants.length > 1 && contrasts.data && html`<${Circumstances} shown=${contrasts.data} entrants=${entrants} markOf=${markOf} />`}
    ${entrants.length > 1 && !error && contrasts.last && results.data && html`<${Differences} shown=${contrasts.last} query=${query} markOf=${markOf} provisional=${provisional} />`}
    ${(error || !contrasts.last) && html`<${Pending} error=${error} />`}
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

/** @param {{shown: Api.SideBySide, query: URLSearchParams, markOf: ReturnType<typeof marksFor>, provisional: boolean}} props */
function Differences({ shown: { outputs, differences: forest, pairing, warnings }, query, markOf, provisional }) {
  if (pairing.length === 0) return null;
  if (!forest) return html`<${Notice} tone="warn">These designs have no output in common with the first.<//>`;
  const controls = html`<${OutputChoice} outputs=${outputs} output=${forest.focus.output} /><${JudgementChoice} focus=${forest.focus} query=${query} />`;
  return html`
    <${ForestPlot} forest=${forest} provisional=${provisional} query=${query} markOf=${markOf} controls=${controls} />
    <${Card} title="Pairing">
      <${Terms} terms=${pairing.map(({ name, text }) => [html`<${Marked} name=${name} mark=${markOf(name)} />`, text])} />
      ${warnings.map((message) => html`<${Notice} tone="warn">${message}<//>`)}
    <//>
  `;
}

/** @param {{shown: Api.SideBySide, entrants: Entrant[], markOf: ReturnType<typeof marksFor>}} props */
function Circumstances({ shown: { circumstances }, entrants, markOf }) {
  if (circumstances.length === 0) return null;
  /** @type {import("../ui/table.js").Column<(typeof circumstances)[number]>[]} */
  const columns = [
    { title: "Setting", cell: ({ name }) => name },
    ...entrants.map(({ label }, i) => ({
      title: html`<${Marked} name=${label} mark=${markOf(label)} />`,
      cell: (/** @type {(typeof circumstances)[number]} */ { values }) => valueText(values[i]),
    })),
  ];
  return html`<${Card} title="What differs" about="A difference in the results may come from any of these.">
    <${Table} label="What differs between the designs" columns=${columns} rows=${circumstances} />
  <//>`;
}

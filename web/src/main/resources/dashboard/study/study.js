import { Compare, useView } from "../compare/compare.js";
import { focusOf } from "../compare/judgement.js";
import { count } from "../figures/numbers.js";
import { moment } from "../figures/times.js";
import { studyAddress } from "../server/api.js";
import { useEvent } from "../server/events.js";
import { useResource } from "../server/resource.js";
import { StatePill, ended, later } from "../studies/state.js";
import { Empty, Notice, Pending, Pill } from "../ui/blocks.js";
import { html, useLayoutEffect, useState } from "../ui/html.js";
import { lazy } from "../ui/lazy.js";
import { PageHead, Tabs } from "../ui/page.js";
import { link } from "../ui/route.js";
import { Actions } from "./actions.js";
import { Failure } from "./failure.js";
import { StudyFile } from "./study-file.js";

/** @import {Resource} from "../server/resource.js" */

const Live = lazy(async () => (await import("../live/live.js")).Live);
const Trust = lazy(async () => (await import("../trust/trust.js")).Trust);

const TABS = { "": "Compare", live: "Live", trust: "Why trust it", file: "Study file" };

/** @param {{id: string, tab?: string, query: URLSearchParams}} props */
export function Study({ id, tab = "", query }) {
  /** @type {Resource<Api.StudySummary>} */
  const { data, error } = useResource(studyAddress(id));
  const [pushed, setPushed] = useState(/** @type {Api.StudySummary | undefined} */ (undefined));
  // The charts' library loads while the result does. A failure shows at the first chart.
  useLayoutEffect(() => void import("../vendor/echarts.js").catch(() => null), []);
  const [deleted, setDeleted] = useState(false);
  useEvent("study", (summary) => summary.id === id && setPushed(summary));
  useEvent("deleted", (gone) => gone.id === id && setDeleted(true));
  // Versions may start again with the coordinator, so after a gap only a fresh fetch counts.
  useEvent("sync", () => setPushed(undefined));
  if (deleted || error?.status === 404) {
    return html`<${PageHead} title="Not found" />
      <${Empty} icon="search" title="There is no study ${id}" action=${html`<a class="button" href="#/studies">Go to the studies</a>`}>
        It may have been deleted.
      <//>`;
  }
  if (!data) return html`<${Pending} error=${error} />`;
  return html`<${Opened} study=${later(data, pushed)} tab=${Object.hasOwn(TABS, tab) ? tab : ""} query=${query} onChange=${setPushed} />`;
}

/** @param {{study: Api.StudySummary, tab: string, query: URLSearchParams, onChange: (study: Api.StudySummary) => void}} props */
function Opened({ study, tab, query, onChange }) {
  const { id, designs } = study;
  /** @type {Resource<Api.Result>} */
  const { data: result, error } = useResource(studyAddress(id, "result", { view: "shown" }), study.version);
  /** @type {Resource<Api.Presentation>} */
  const presented = useResource(`${studyAddress(id, "presentation")}?${focusOf(query)}`, study.version);
  // The two arrive apart, so the presentation may for a moment name an output that the result lacks.
  const shown =
    result?.designs.some(({ outputs }) => presented.last && presented.last.focus.output in outputs) ||
    !presented.last?.outputs.length
      ? presented.last
      : undefined;
  const warnings = result?.warnings.length ?? 0;
  const links = Object.entries(TABS).map(([path, text]) => ({
    text: html`${text}${path === "trust" && warnings > 0 && html`<${Pill} tone="warn">${warnings}<span class="unseen">warnings</span><//>`}`,
    href: link(`studies/${id}${path && "/"}${path}`, query),
    current: path === tab,
  }));
  const about = html`<${StatePill} state=${study.state} />
    <span>#${id} · ${study.model}${designs > 1 && ` · ${count(designs, "design")}`} · seed ${study.seed}${study.finished && ` · ended ${moment(study.finished)}`}</span>`;
  return html`
    <${PageHead} title=${study.name} about=${about}><${Actions} study=${study} result=${result} onChange=${onChange} /><//>
    <${Tabs} label="Views of the study" links=${links} />
    ${study.note && !ended(study.state) && html`<${Notice} tone="accent" role="status">${study.note}<//>`}
    <${Benched} faults=${result?.run?.faults ?? []} />
    ${result && shown ? html`<${Tab} study=${study} result=${result} shown=${shown} tab=${tab} query=${query} />` : html`<${Pending} error=${error ?? presented.error} />`}
  `;
}

/** @param {{study: Api.StudySummary, result: Api.Result, shown: Api.Presentation, tab: string, query: URLSearchParams}} props */
function Tab({ study, result, shown, tab, query }) {
  const view = useView(study.id, result, shown, query);
  if (tab === "file") return html`<${StudyFile} study=${study} />`;
  if (tab === "trust") return html`<${Trust} study=${study} view=${view} />`;
  const failure = result.failure && html`<${Failure} id=${study.id} failure=${result.failure} />`;
  if (tab === "live") return html`${failure}<${Live} study=${study} view=${view} />`;
  if (failure) return failure;
  return view.outputs.length > 0 ? html`<${Compare} view=${view} />` : html`<${NoEstimates} ...${study} />`;
}

/** @param {Api.StudySummary} study */
function NoEstimates({ state, start_at: start }) {
  if (ended(state))
    return html`<${Empty} icon="chart" title="No estimates">The study ended before anything could be estimated.<//>`;
  return html`<${Empty} icon="clock" title="No estimates yet">
    ${state === "scheduled" && start ? `The study starts ${moment(start)}.` : "They appear here as soon as the first replications are in."}
  <//>`;
}

/** @param {{faults: {worker: string, cause: string, benched: boolean}[]}} props */
function Benched({ faults }) {
  const [first, ...others] = faults.filter(({ benched }) => benched);
  if (!first) return null;
  return html`<${Notice} tone="warn">
    Worker ${first.worker} was benched${others.length > 0 && `, with ${count(others.length, "other")}`}, which does not affect the figures. ${first.cause}
  <//>`;
}

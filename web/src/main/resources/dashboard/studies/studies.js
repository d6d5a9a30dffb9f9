import { count } from "../figures/numbers.js";
import { capitalised, moment } from "../figures/times.js";
import { address } from "../server/api.js";
import { useEvent } from "../server/events.js";
import { useResource } from "../server/resource.js";
import { mayChange } from "../server/session.js";
import { Empty, Pending } from "../ui/blocks.js";
import { Segments, TextField } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { Icon } from "../ui/icon.js";
import { PageHead } from "../ui/page.js";
import { choose, chosen } from "../ui/route.js";
import { Pager, Table, pageNumber } from "../ui/table.js";
import { Progress, StatePill, StudyLink, ended } from "./state.js";

const PAGE = 20;
const FILTERS = [
  ["", "All"],
  ["running,paused", "Active"],
  ["scheduled", "Scheduled"],
  ["done,stopped,cancelled", "Ended"],
  ["failed", "Failed"],
];

/** @type {import("../ui/table.js").Column<Api.StudySummary>[]} */
const COLUMNS = [
  {
    title: "Study",
    cell: (
      study,
    ) => html`<${StudyLink} ...${study} /><span class="under clamped">#${study.id} · ${study.model}${study.designs > 1 && ` · ${count(study.designs, "design")}`}</span>
      ${study.leader !== null && html`<span class="under narrow-only clamped">${leading(study)}: ${study.leader}</span>`}`,
  },
  { title: "State", kind: "wide-only", cell: ({ state }) => html`<${StatePill} state=${state} />` },
  {
    title: "Progress",
    kind: "progress",
    cell: (study) =>
      html`<span class="narrow-only"><${StatePill} state=${study.state} /></span><${Progress} ...${study} />`,
  },
  { title: "Outcome", kind: "outcome wide-only", cell: outcome },
  {
    title: "Submitted",
    kind: "number wide-only",
    cell: ({ submitted }) => html`<span class="under">${capitalised(moment(submitted))}</span>`,
  },
];

/** @param {{query: URLSearchParams}} props */
export function Studies({ query }) {
  const search = query.get("search") ?? "";
  const state = chosen(
    query,
    "state",
    FILTERS.map(([states]) => states),
  );
  const page = pageNumber(query.get("page"));
  /** @type {import("../server/resource.js").Resource<Api.StudyPage>} */
  const { data, last, error, refresh } = useResource(
    address("studies", { search: search.trim(), state, offset: (page - 1) * PAGE, limit: PAGE }),
  );
  useEvent("study", refresh);
  useEvent("deleted", refresh);
  if (data?.total === 0 && !query.has("search") && !query.has("state")) {
    return html`<${PageHead} title="Studies" />
      <${Empty} icon="chart" title="No studies yet" action=${html`<${NewStudyButton} />`}>
        A study runs a model under several designs, and tells you which is best, by how much, and how sure that is.
      <//>`;
  }
  return html`
    <${PageHead} title="Studies"><${NewStudyButton} /><//>
    <section class="card stack" aria-label="Studies">
      <div class="toolbar">
        <${TextField} label="Search by name, model or number" bare type="search" placeholder="Name or model" value=${search}
          onChange=${(/** @type {string} */ text) => choose({ search: text, page: null })} />
        <${Segments} label="State" bare value=${state} options=${FILTERS} onChange=${(/** @type {string} */ states) => choose({ state: states, page: null })} />
      </div>
      ${last ? html`<${Listing} list=${last} page=${page} />` : html`<${Pending} error=${error} />`}
    </section>
  `;
}

/** @param {{list: Api.StudyPage, page: number}} props */
function Listing({ list: { items, total }, page }) {
  return html`
    ${
      items.length === 0
        ? html`<p class="nothing">${total === 0 ? "No study matches." : "This page lies past the end of the list."}</p>`
        : html`<${Table} label="Studies" columns=${COLUMNS} rows=${items} rowKey=${(/** @type {Api.StudySummary} */ { id }) => id} />`
    }
    <${Pager} page=${page} size=${PAGE} total=${total} noun="study" onPage=${(/** @type {number} */ next) => choose({ page: next })} />
  `;
}

export function NewStudyButton() {
  return mayChange() && html`<a class="button primary" href="#/new"><${Icon} name="plus" />New study</a>`;
}

/** @param {Api.StudySummary} study */
function leading({ state }) {
  return state === "done" ? "Picked" : ended(state) ? "Led when it ended" : "Leading so far";
}

/** @param {Api.StudySummary} study */
function outcome(study) {
  if (study.leader !== null && study.state !== "failed") {
    return html`<strong class="clamped">${study.leader}</strong><span class="under">${leading(study)}</span>`;
  }
  return html`<span class="clamped small quiet" title=${study.verdict}>${study.verdict}</span>`;
}

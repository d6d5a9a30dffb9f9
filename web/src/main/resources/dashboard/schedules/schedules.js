import { count, whole } from "../figures/numbers.js";
import { VIEWER_ZONE, capitalised, moment, roughly, secondsUntil } from "../figures/times.js";
import { address } from "../server/api.js";
import { useEvent } from "../server/events.js";
import { useResource } from "../server/resource.js";
import { mayChange } from "../server/session.js";
import { StatePill, StudyLink } from "../studies/state.js";
import { Card, Empty, Pending, Pill } from "../ui/blocks.js";
import { html, useEffect } from "../ui/html.js";
import { Icon } from "../ui/icon.js";
import { PageHead } from "../ui/page.js";
import { choose } from "../ui/route.js";
import { Pager, Table, pageOf } from "../ui/table.js";
import { Recurring } from "./recurring.js";

/** @typedef {{time: string, name: Ui.Children, state?: Ui.Children, detail: string | null}} Entry */

const PAGE = 10;
const MOST_READ = 500;
const DAY_SECONDS = 86_400;
const TICK_MILLIS = 30_000;

/** @param {{query: URLSearchParams}} props */
export function Schedules({ query }) {
  const studies = (/** @type {string} */ state) => address("studies", { state, limit: MOST_READ });
  /** @type {import("../server/resource.js").Resource<[Api.Schedules, Api.StudyPage, Api.StudyPage]>} */
  const { data, error, refresh } = useResource([
    address("schedules"),
    studies("scheduled"),
    studies("running,paused,done,stopped,cancelled,failed"),
  ]);
  useEvent("schedules", refresh);
  useEvent("deleted", refresh);
  useEvent("study", ({ start_at: start, schedule }) => (start ?? schedule) !== null && refresh());
  useEffect(() => {
    const ticks = setInterval(refresh, TICK_MILLIS);
    return () => clearInterval(ticks);
  }, []);
  const add =
    mayChange() && html`<a class="button primary" href="#/new?when=later"><${Icon} name="plus" />Schedule a study</a>`;
  const head = (/** @type {Ui.Children} */ action) =>
    html`<${PageHead} title="Schedules" about="Times are in your zone, ${VIEWER_ZONE}.">${action}<//>`;
  if (!data) return html`${head(add)}<${Pending} error=${error} />`;
  const [{ items: schedules }, waiting, begun] = data;
  const [next, past] = [coming(schedules, waiting.items), lately(schedules, begun.items)];
  if (schedules.length + next.length + past.length === 0) {
    return html`${head(null)}<${Empty} icon="clock" title="Nothing is scheduled" action=${add}>
      A study can wait for the evening, when machines are free, or run again every night.
    <//>`;
  }
  const cut =
    waiting.total > MOST_READ ? ` The newest ${MOST_READ} of ${whole(waiting.total)} waiting studies are listed.` : "";
  const once = coming([], waiting.items).filter(({ time }) => secondsUntil(time) < DAY_SECONDS).length;
  const tonight = schedules.reduce((sum, schedule) => sum + schedule.starts_in_next_day, once);
  const some = tonight > next.length ? " Each schedule's next few are listed." : "";
  return html`
    ${head(add)}
    <div class="columns">
      <${Card} title="Coming up" about="${count(tonight, "start")} in the next 24 hours.${some}${cut}">
        <${Entries} name="coming" entries=${next} query=${query} nothing="Nothing is waiting to start." />
      <//>
      <${Card} title="The last 24 hours" about="What became of the starts that fell due${begun.total > MOST_READ ? `, among the newest ${MOST_READ} studies` : ""}.">
        <${Entries} name="past" entries=${past} query=${query} nothing="No start fell due." />
      <//>
    </div>
    ${schedules.length > 0 && html`<${Recurring} schedules=${schedules} onChange=${refresh} />`}
  `;
}

/** @param {{name: string, entries: Entry[], query: URLSearchParams, nothing: string}} props */
function Entries({ name, entries, query, nothing }) {
  if (entries.length === 0) return html`<p class="nothing">${nothing}</p>`;
  const page = pageOf(entries, query.get(name), PAGE);
  /** @type {import("../ui/table.js").Column<Entry>[]} */
  const columns = [
    { title: "Study", cell: (entry) => html`${entry.name}<span class="under clamped">${entry.detail}</span>` },
    {
      title: "Start",
      kind: "number",
      cell: ({ time, state }) =>
        html`${capitalised(moment(time))}<span class="under">${state ?? untilWords(time)}</span>`,
    },
  ];
  return html`<${Table} label="Starts, ${name}" columns=${columns} rows=${page.rows} />
    <${Pager} ...${page} noun="start" onPage=${(/** @type {number} */ to) => choose({ [name]: to })} />`;
}

/** @param {string} time */
function untilWords(time) {
  return secondsUntil(time) < 1 ? "due now" : `in ${roughly(secondsUntil(time))}`;
}

/**
 * @param {Api.Schedule[]} schedules
 * @param {Api.StudySummary[]} waiting
 * @returns {Entry[]}
 */
function coming(schedules, waiting) {
  const once = waiting.map((study) => ({
    time: study.start_at ?? study.submitted,
    name: html`<${StudyLink} ...${study} />`,
    detail:
      study.note ??
      `${study.model} · ${count(study.designs, "design")}${study.deadline ? ` · deadline ${moment(study.deadline)}` : ""}`,
  }));
  const recurring = schedules.flatMap(({ name, model, deadline, next_starts: starts }) =>
    starts
      .filter((time, i) => i === 0 || secondsUntil(time) < DAY_SECONDS)
      .map((time) => ({ time, name, detail: `${model} · recurring${deadline ? ` · deadline ${deadline}` : ""}` })),
  );
  return [...once, ...recurring].sort((a, b) => Date.parse(a.time) - Date.parse(b.time));
}

/**
 * @param {Api.Schedule[]} schedules
 * @param {Api.StudySummary[]} begun
 * @returns {Entry[]}
 */
function lately(schedules, begun) {
  const recent = (/** @type {string | null} */ time) => time === null || secondsUntil(time) > -DAY_SECONDS;
  const ran = begun
    .filter((study) => (study.start_at ?? study.schedule) !== null && study.started !== null && recent(study.finished))
    .map((study) => ({
      time: study.started ?? study.submitted,
      name: html`<${StudyLink} ...${study} />`,
      state: html`<${StatePill} state=${study.state} />`,
      detail: study.verdict,
    }));
  const skipped = schedules.flatMap(({ name, runs }) =>
    runs
      .filter(({ study, due, note }) => study === null && note !== null && recent(due))
      .map(({ due, note }) => ({ time: due, name, state: html`<${Pill} tone="warn">Skipped<//>`, detail: note })),
  );
  return [...ran, ...skipped].sort((a, b) => Date.parse(b.time) - Date.parse(a.time));
}

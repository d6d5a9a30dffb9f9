import { ChartCard } from "../charts/chart.js";
import { axis, curve } from "../charts/parts.js";
import { count, number, share, whole } from "../figures/numbers.js";
import { capitalised, duration, moment } from "../figures/times.js";
import { address } from "../server/api.js";
import { useEvent } from "../server/events.js";
import { useResource } from "../server/resource.js";
import { Card, Empty, Fact, Meter, Notice, Pending, Pill } from "../ui/blocks.js";
import { html, useState } from "../ui/html.js";
import { PageHead } from "../ui/page.js";
import { choose } from "../ui/route.js";
import { Pager, Table, pageOf } from "../ui/table.js";
import { AddMachine } from "./add-machine.js";

/** @typedef {{millis: number, farm: Api.Farm}} Reading */

const PAGE = 20;
const MOST_NOTICES = 5;
const WINDOW_SECONDS = 120;
const TONES = { active: "good", benched: "bad", resting: "", lost: "bad" };

/** @type {import("../ui/table.js").Column<Api.Worker>[]} */
const COLUMNS = [
  {
    title: "Worker",
    cell: ({ name, threads, joined }) =>
      html`<span class="clamped">${name}</span><span class="under">${count(threads, "thread")}, joined ${moment(joined)}</span>`,
  },
  {
    title: "State",
    cell: ({
      state,
      seconds_since_heard: silence,
      benched,
    }) => html`<${Pill} tone=${TONES[state]}>${capitalised(state)}<//>
      ${benched.length > 0 && html`<span class="under" title=${benched[0]?.cause}>for study ${benched.map(({ study }) => study).join(", ")}</span>`}
      ${state === "lost" && html`<span class="under">silent for ${duration(silence)}</span>`}`,
  },
  {
    title: "Busy",
    kind: "progress",
    cell: ({ name, busy_share: busy }) =>
      html`<${Meter} label="Busy share of ${name}" fraction=${busy} /><span class="under">${percent(busy)}</span>`,
  },
  {
    title: "Replications a second",
    kind: "number wide-only",
    cell: (worker) => number(worker.replications_per_second, 3),
  },
  { title: "Replications", kind: "number wide-only", cell: ({ replications }) => whole(replications) },
  { title: "Retries", kind: "number wide-only", cell: ({ retries }) => whole(retries) },
];

/** @param {{query: URLSearchParams}} props */
export function Farm({ query }) {
  /** @type {import("../server/resource.js").Resource<Api.Farm>} */
  const { data, error } = useResource(address("workers"));
  const [readings, setReadings] = useState(/** @type {Reading[]} */ ([]));
  useEvent("farm", (farm) => {
    const millis = Date.now();
    setReadings([...readings.filter((old) => millis - old.millis < 1000 * WINDOW_SECONDS), { millis, farm }]);
  });
  const farm = readings.at(-1)?.farm ?? data;
  return html`
    <${PageHead} title="Farm" about="The machines that run the replications. They change how long a study takes, never its result." />
    ${farm ? html`<${Totals} ...${farm} /><${Workers} farm=${farm} query=${query} />` : html`<${Pending} error=${error} />`}
    <div class="columns">${farm && farm.workers.length > 0 && html`<${Throughput} readings=${readings} />`}<${AddMachine} /></div>
  `;
}

/** @param {Api.Farm} farm */
function Totals(farm) {
  const active = farm.workers.filter(({ state }) => state === "active" || state === "benched").length;
  const benched = farm.workers.filter((worker) => worker.benched.length > 0);
  const suspects = farm.workers.filter(({ mismatches }) => mismatches > 0).map(({ name }) => name);
  return html`
    ${
      farm.mismatches > 0 &&
      html`<${Notice} tone="bad">
      ${count(farm.mismatches, "task")} gave different observations when run twice${suspects.length > 0 && `, on ${suspects.join(", ")}`}.${" "}
      A model may ignore its seed or keep state between replications: try it with <code>repfarm check</code>.
    <//>`
    }
    ${benched.slice(0, MOST_NOTICES).map(
      ({ name, benched: [first, ...others] }) => html`<${Notice} tone="bad" key=${name}>
      ${name} is benched for study ${first?.study}${others.length > 0 && ` and ${count(others.length, "other")}`}, and will be tried again.${" "}
      Results are not affected. ${first?.cause}
    <//>`,
    )}
    <section class="card" aria-label="Totals">
      <dl class="facts">
        <${Fact} label="Workers" detail="with ${count(farm.threads, "thread")}">${whole(active)}<//>
        <${Fact} label="Busy" detail="of their time">${percent(farm.busy_share)}<//>
        <${Fact} label="Throughput" detail="replications a second">${number(farm.replications_per_second, 3)}<//>
        <${Fact} label="Backlog" detail="replications, in ${count(farm.running_studies, "study")}">${whole(farm.backlog)}<//>
        <${Fact} label="Retries" detail="of ${count(farm.tasks, "task")} since the start">${whole(farm.retries)}<//>
      </dl>
    </section>
  `;
}

/** @param {{farm: Api.Farm, query: URLSearchParams}} props */
function Workers({ farm: { workers }, query }) {
  if (workers.length === 0)
    return html`<${Empty} icon="machine" title="No workers">Studies wait until a machine joins, with the command below.<//>`;
  const page = pageOf(workers, query.get("page"), PAGE);
  return html`<${Card} title="Workers">
    <${Table} label="Workers" columns=${COLUMNS} rows=${page.rows} />
    <${Pager} ...${page} noun="worker" onPage=${(/** @type {number} */ next) => choose({ page: next })} />
  <//>`;
}

/** @param {{readings: Reading[]}} props */
function Throughput({ readings }) {
  const now = readings.at(-1)?.millis ?? 0;
  const points = readings.map(({ millis, farm }) => [(now - millis) / 1000, farm.replications_per_second]);
  const span = (points[0]?.[0] ?? 0) > 30 ? WINDOW_SECONDS : 30;
  const draw = () => ({
    height: 220,
    xAxis: axis("Seconds ago", { inverse: true, min: 0, max: span }),
    yAxis: axis("Replications a second", { scale: false }),
    series: [curve(points, "--accent")],
  });
  return html`<${ChartCard} title="Throughput" about="Over all workers, since you opened this screen." plot=${{ draw, inputs: [readings] }} />`;
}

/** @param {number} fraction */
function percent(fraction) {
  return share(Math.round(100 * fraction) / 100);
}

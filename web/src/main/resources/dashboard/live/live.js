import { Limits } from "../compare/limits.js";
import { Search } from "../compare/search.js";
import { Sentences, drawFact } from "../compare/verdict.js";
import { isSearching } from "../figures/designs.js";
import { count, number, whole } from "../figures/numbers.js";
import { capitalised, duration, moment, roughly } from "../figures/times.js";
import { studyAddress } from "../server/api.js";
import { useEvent } from "../server/events.js";
import { useResource } from "../server/resource.js";
import { ended, fractionDone } from "../studies/state.js";
import { Empty, Fact, Meter, Notice, Provisional } from "../ui/blocks.js";
import { html, useState } from "../ui/html.js";
import { link } from "../ui/route.js";
import { Contest } from "./contest.js";
import { Margins, Narrowing } from "./narrowing.js";

/** @import {View} from "../compare/compare.js" */

/** @param {{study: Api.StudySummary, view: View}} props */
export function Live({ study, view }) {
  /** @type {import("../server/resource.js").Resource<Api.History>} */
  const { data: history } = useResource(studyAddress(study.id, "history"), study.version);
  const [threads, setThreads] = useState(NaN);
  useEvent("farm", (farm) => setThreads(farm.threads));
  if (study.state === "scheduled") {
    return html`<${Empty} icon="clock" title="Waiting to start">
      ${study.start_at && `The study starts ${moment(study.start_at)}. `}Its intervals will narrow here as it runs.
    <//>`;
  }
  if (view.result.failure) return null;
  const snapshots = history?.items ?? [];
  return html`
    ${
      study.state === "running" &&
      threads === 0 &&
      !study.external &&
      html`<${Notice} tone="warn" role="status">No worker is taking tasks, so the study waits. <a href="#/farm">Add a machine</a><//>`
    }
    <${Standing} study=${study} view=${view} />
    <${Search} ...${view} />
    <${Limits} ...${view} />
    ${
      snapshots.at(-1)?.designs.some(({ low }) => low !== null) &&
      html`<div class="columns"><${Narrowing} snapshots=${snapshots} ...${view} /><${Margins} snapshots=${snapshots} ...${view} /></div>`
    }
    ${view.result.selection && html`<${Contest} selection=${view.result.selection} ...${view} />`}
  `;
}

/** @param {{study: Api.StudySummary, view: View}} props */
function Standing({ study, view }) {
  const { result, query } = view;
  const { state, stage, replications, expected_replications: expected, seconds_left: left } = study;
  const { selection, precision } = result;
  const running = state === "running";
  const total = `of ${selection || precision || result.steady_state ? "about " : ""}${whole(expected)}`;
  return html`<section class="card stack" aria-label="Progress">
    <div class="card-head">
      <div>
        <h2 class="eyebrow">${ended(result.state) ? "Verdict" : capitalised(stage || result.state)}${result.provisional && html`<${Provisional} />`}</h2>
        <${Sentences} verdict=${result.verdict} />
      </div>
    </div>
    ${
      ended(result.state)
        ? html`<div class="row"><a class="button primary" href=${link(`studies/${study.id}`, query)}>See the result</a></div>`
        : html`<${Meter} label="Progress" fraction=${fractionDone(study)} />`
    }
    <dl class="facts">
      <${Fact} label="Replications" detail=${!ended(state) && expected > 0 && total}>${whole(replications)}<//>
      ${running && html`<${Fact} label="Time left" detail=${study.deadline && `deadline ${moment(study.deadline)}`}>${left === null ? "Not known yet" : capitalised(roughly(left))}<//>`}
      <${Fact} label="Running time" detail=${running && `${number(study.replications_per_second, 2)} replications a second`}>${capitalised(duration(study.seconds))}<//>
      ${selection && state !== "done" && !isSearching(result) && html`<${Fact} label="In contention" detail="of ${count(study.designs, "design")}">${whole(selection.contenders.length)}<//>`}
      ${view.shown.progress.map((fact) => drawFact(fact, view))}
    </dl>
    ${
      result.provisional &&
      html`<p class="help">
      ${result.replications > 0 && result.replications < 0.9 * replications && `These estimates rest on the first ${count(result.replications, "replication")}. `}
      Provisional figures are a look ahead. The stated confidence holds for the final ones, and not for stopping when these look good.
    </p>`
    }
  </section>`;
}

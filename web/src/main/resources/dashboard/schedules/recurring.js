import { capitalised, moment } from "../figures/times.js";
import { address, request } from "../server/api.js";
import { mayChange } from "../server/session.js";
import { StatePill } from "../studies/state.js";
import { Card, Terms } from "../ui/blocks.js";
import { html, useState } from "../ui/html.js";
import { Dialog } from "../ui/overlays.js";
import { link } from "../ui/route.js";
import { Table } from "../ui/table.js";
import { cronWords } from "./cron.js";

export const MISSED = { "run-once": "Start once, late", skip: "Skip it" };
export const OVERLAP = { skip: "Skip the new one", queue: "Wait for it to end", allow: "Run both" };

/** @type {import("../ui/table.js").Column<Api.ScheduleRun>[]} */
const RUNS = [
  {
    title: "Due",
    cell: ({ due, study }) =>
      study === null
        ? capitalised(moment(due))
        : html`<a href=${link(`studies/${study}`)}>${capitalised(moment(due))}</a>`,
  },
  { title: "State", cell: ({ state }) => state && html`<${StatePill} state=${state} />` },
  { title: "Seed", kind: "wide-only", cell: ({ seed }) => seed },
  { title: "Note", cell: ({ note }) => note },
];

/** @param {{schedules: Api.Schedule[], onChange: () => void}} props */
export function Recurring({ schedules, onChange }) {
  return html`<${Card} title="Recurring studies">
    <div class="stack parted">${schedules.map((schedule) => html`<${Schedule} key=${schedule.id} schedule=${schedule} onChange=${onChange} />`)}</div>
  <//>`;
}

/** @param {{schedule: Api.Schedule, onChange: () => void}} props */
function Schedule({ schedule, onChange }) {
  const { id, name, cron, zone, runs } = schedule;
  const [asking, setAsking] = useState(false);
  const remove = () => request("DELETE", address(`schedules/${encodeURIComponent(id)}`)).then(onChange);
  const terms = [
    ["Next starts", schedule.next_starts.slice(0, 3).map(moment).join(" · ")],
    ["Seed", schedule.new_seed ? "A new one each time" : "The same each time"],
    ["If one is missed", MISSED[schedule.missed]],
    ["If the last still runs", OVERLAP[schedule.overlap]],
    ["Deadline", schedule.deadline],
  ];
  return html`<div class="stack close">
    <div class="card-head">
      <div><h3>${name}</h3><p>${id} · ${cronWords(cron)}, ${zone} time</p></div>
      ${mayChange() && html`<button type="button" class="button" aria-label="Remove ${name}" onClick=${() => setAsking(true)}>Remove</button>`}
    </div>
    <${Terms} terms=${terms} />
    ${runs.length > 0 && html`<details><summary>Its latest starts</summary><${Table} label="Starts of ${name}" columns=${RUNS} rows=${runs} /></details>`}
    ${
      asking &&
      html`<${Dialog} title="Remove this schedule?" action="Remove the schedule" danger onAct=${remove} onClose=${() => setAsking(false)}>
      <p>'${name}' will not start again. The studies that it has started stay.</p>
    <//>`
    }
  </div>`;
}

import { capitalised, moment } from "../figures/times.js";
import { address, request } from "../server/api.js";
import { mayChange } from "../server/session.js";
import { StatePill } from "../studies/state.js";
import { Card, Notice, Pill, Terms } from "../ui/blocks.js";
import { TextField } from "../ui/fields.js";
import { html, useState } from "../ui/html.js";
import { Dialog, useAttempt } from "../ui/overlays.js";
import { link } from "../ui/route.js";
import { Table } from "../ui/table.js";
import { cronWords, plainly } from "./cron.js";
import { MISSED, OVERLAP, PlanFields, lacksTime, recurrence } from "./plan.js";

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
  const { id, name, cron, zone, paused, runs } = schedule;
  const [asking, setAsking] = useState("");
  const { busy, refusal, attempt } = useAttempt();
  const at = (/** @type {string} */ action) => address(`schedules/${encodeURIComponent(id)}${action}`);
  const remove = () => request("DELETE", at("")).then(onChange);
  const toggle = () => attempt(() => request("POST", at(paused ? "/resume" : "/pause")).then(onChange));
  const edit = (/** @type {object} */ changes) => request("POST", at("/edit"), changes).then(onChange);
  const hold = paused ? "Resume" : "Pause";
  const terms = [
    ["Next starts", schedule.next_starts.slice(0, 3).map(moment).join(" · ")],
    ["Seed", schedule.new_seed ? "A new one each time" : "The same each time"],
    ["If one is missed", MISSED[schedule.missed]],
    ["If the last still runs", OVERLAP[schedule.overlap]],
    ["Deadline", schedule.deadline ?? "None"],
  ];
  return html`<div class="stack close">
    <div class="row apart">
      <div><h3>${name} ${paused && html`<${Pill} tone="warn" icon="pause">Paused<//>`}</h3><p class="quiet small">${id} · ${cronWords(cron)}, ${zone} time</p></div>
      ${
        mayChange() &&
        html`<div class="row">
        <button type="button" class="button" aria-label="${hold} ${name}" disabled=${busy} onClick=${toggle}>${hold}</button>
        <button type="button" class="button" aria-label="Edit ${name}" onClick=${() => setAsking("edit")}>Edit</button>
        <button type="button" class="button" aria-label="Remove ${name}" onClick=${() => setAsking("remove")}>Remove</button>
      </div>`
      }
    </div>
    ${refusal && html`<${Notice} tone="bad" role="alert">${refusal.message}<//>`}
    ${asking === "edit" && html`<${Edit} schedule=${schedule} onEdit=${edit} onClose=${() => setAsking("")} />`}
    <${Terms} terms=${terms} />
    ${runs.length > 0 && html`<details><summary>Its latest starts</summary><${Table} label="Starts of ${name}" columns=${RUNS} rows=${runs} /></details>`}
    ${
      asking === "remove" &&
      html`<${Dialog} title="Remove this schedule?" action="Remove the schedule" danger onAct=${remove} onClose=${() => setAsking("")}>
      <p>'${name}' will not start again. The studies that it has started stay.</p>
    <//>`
    }
  </div>`;
}

/** @param {{schedule: Api.Schedule, onEdit: (changes: object) => Promise<unknown>, onClose: () => void}} props */
function Edit({ schedule, onEdit, onClose }) {
  const { cron, missed, overlap, new_seed: newSeed, deadline, priority } = schedule;
  const [plan, setPlan] = useState({
    ...plainly(cron),
    cron,
    missed,
    overlap,
    newSeed,
    deadline: deadline ?? "",
    priority: String(priority),
  });
  const [zone, setZone] = useState(schedule.zone);
  const save = async () => {
    if (lacksTime(plan)) throw new Error("Say when the study is to start.");
    await onEdit({
      ...recurrence(plan),
      zone: zone.trim(),
      deadline: plan.deadline.trim() || "none",
      priority: Number(plan.priority),
    });
  };
  return html`<${Dialog} title="Edit the schedule" action="Save the schedule" onAct=${save} onClose=${onClose}>
    <p class="quiet">The changes hold from its next start.</p>
    <${PlanFields} plan=${plan} onPlan=${setPlan} repeats />
    <${TextField} label="Time zone" help="Such as Europe/Paris" value=${zone} onChange=${setZone} />
  <//>`;
}

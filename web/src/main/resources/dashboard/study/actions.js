import { request, studyAddress } from "../server/api.js";
import { mayChange } from "../server/session.js";
import { ended } from "../studies/state.js";
import { html, useState } from "../ui/html.js";
import { Icon } from "../ui/icon.js";
import { Dialog, Menu, useAttempt } from "../ui/overlays.js";
import { link } from "../ui/route.js";
import { Extend } from "./extend.js";
import { LabelForm } from "./label-form.js";

/** @param {{study: Api.StudySummary, result?: Api.Result, onChange: (study: Api.StudySummary) => void}} props */
export function Actions({ study, result, onChange }) {
  const { id, state } = study;
  const [asking, setAsking] = useState("");
  const { busy, refusal, attempt } = useAttempt();
  /** @type {(verb: string, body?: object) => Promise<void>} */
  const tell = (verb, body) => request("POST", studyAddress(id, verb), body).then(onChange);
  const verb = state === "running" ? "pause" : "resume";
  const close = () => setAsking("");
  const remove = () => request("DELETE", studyAddress(id)).then(() => location.replace(link("studies")));
  return html`
    ${refusal && html`<span class="fault" role="alert">${refusal.message}</span>`}
    ${
      mayChange() &&
      !ended(state) &&
      html`<button type="button" class="button" onClick=${() => busy || attempt(() => tell(verb))}>
        <${Icon} name=${verb === "pause" ? "pause" : "play"} />${verb === "pause" ? "Pause" : state === "paused" ? "Resume" : "Start now"}
      </button>
      <button type="button" class="button" onClick=${() => setAsking("cancel")}>Cancel</button>`
    }
    ${
      mayChange() &&
      result &&
      state !== "failed" &&
      state !== "scheduled" &&
      html`<button type="button" class="button" onClick=${() => setAsking("extend")}>Extend</button>`
    }
    <${Exports} id=${id} />
    <${Menu} label="More">
      ${mayChange() && html`<a href=${link("new", { from: id })}>Clone</a>`}
      ${mayChange() && result && ended(state) && state !== "failed" && html`<button type="button" onClick=${() => setAsking("label")}>Labels and targets</button>`}
      <a href=${link("side-by-side", { study: id })}>Set beside another study</a>
      ${mayChange() && state !== "running" && html`<button type="button" onClick=${() => setAsking("delete")}>Delete</button>`}
    <//>
    ${
      asking === "cancel" &&
      html`<${Dialog} title="Cancel this study?" action="Cancel the study" danger onAct=${() => tell("cancel")} onClose=${close}>
      <p>It ends with the replications that it has. You can carry on later with Extend.</p>
    <//>`
    }
    ${
      asking === "delete" &&
      html`<${Dialog} title="Delete this study?" action="Delete for good" danger onAct=${remove} onClose=${close}>
      <p>'${study.name}' and all its observations are removed. This cannot be undone.</p>
    <//>`
    }
    ${asking === "label" && html`<${LabelForm} result=${result} onSave=${(/** @type {Api.Labels} */ body) => tell("labels", body)} onClose=${close} />`}
    ${asking === "extend" && html`<${Extend} study=${study} result=${result} onExtend=${(/** @type {Api.Extension} */ body) => tell("extend", body)} onClose=${close} />`}
  `;
}

const EXPORTS = [
  ["report.html", "Report", "One HTML file to send or print"],
  ["export.xlsx?table=estimates,differences,observations", "Workbook", "xlsx, with the three tables below"],
  ["export.csv?table=estimates", "Estimates", "CSV, with means and intervals"],
  ["export.csv?table=differences", "Differences", "CSV, between pairs of designs"],
  ["export.csv?table=observations", "Observations", "CSV, with every replication"],
  ["export.json", "Result", "JSON, with every figure"],
];

/** @param {{id: string}} props */
function Exports({ id }) {
  return html`<${Menu} label="Export">
    ${EXPORTS.map(
      ([route, title, about]) =>
        html`<a href=${studyAddress(id, route)} download="">${title}<span class="under">${about}</span></a>`,
    )}
  <//>`;
}

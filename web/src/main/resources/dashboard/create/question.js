import { SelectField } from "../ui/fields.js";
import { html, useRef, useState } from "../ui/html.js";
import { twoDesigns } from "./designs.js";
import { Choice, Entry, PERCENT, Section, allOutputs } from "./entries.js";
import { Selection, withSelection } from "./selection.js";
import { designFile } from "./uploads.js";

/** @import {Form} from "./editor.js" */
/** @import {StudyText} from "./study-text.js" */

const QUESTIONS = [
  ["estimate", "Estimate", "How does each design perform?"],
  ["compare", "Compare", "By how much do the designs differ?"],
  ["select", "Pick the best", "Which one wins, with a guarantee?"],
];
const EFFORTS = [
  ["replications", "A fixed amount"],
  ["relative", "Until precise, in per cent"],
  ["absolute", "Until precise, in units"],
];
const SIZES = ["replications", "precision"];

/** @param {Form} form */
export function Question(form) {
  const { study, onStudy, begunLayout } = form;
  // Until a grid has values, the file does not say that its designs are to be compared.
  const [meant, setMeant] = useState("estimate");
  const asked = questionOf(study, begunLayout === "grid" && meant === "compare");
  const searches = study.get(["search"]) !== undefined;
  // What one question takes out of the file comes back with it.
  const setAside = useRef(new Map());
  /** @param {string} question */
  const ask = (question) => {
    setMeant(question);
    let text = study;
    if (asked === "select" || question === "select") {
      const [leaving, coming] = asked === "select" ? [["select"], SIZES] : [SIZES, ["select"]];
      leaving.forEach((key) => setAside.current.set(key, study.get([key])));
      text = leaving.reduce((rest, key) => rest.with([key], undefined), text);
      text = coming.reduce((rest, key) => rest.with([key], setAside.current.get(key)), text);
    }
    if (question === "select") text = withSelection({ ...form, study: text });
    if (question !== "estimate" && !severalDesigns(text) && !begunLayout) text = text.with(["designs"], twoDesigns());
    if (question === "estimate") text = text.with(["compare"], severalDesigns(text) ? { with: "none" } : undefined);
    else if (asked === "estimate") text = text.with(["compare"], undefined);
    onStudy(text);
  };
  return html`<${Section} form=${form} title="The question" keys=${["select", "compare", "confidence", ...SIZES]}>
    <div class="tiles" role="radiogroup" aria-label="The question">
      ${QUESTIONS.map(
        ([key, title, about]) => html`<label class="tile">
          <strong class="check"><input type="radio" name="question" checked=${key === asked} disabled=${searches && key !== "select"} onChange=${() => ask(key)} />${title}</strong><span>${about}</span>
        </label>`,
      )}
    </div>
    ${asked === "select" ? html`<${Selection} ...${form} />` : html`<div class="fields"><${Effort} ...${form} />${asked === "compare" && html`<${Comparison} ...${form} />`}</div>`}
  <//>`;
}

/**
 * @param {StudyText} study
 * @param {boolean} toBeCompared
 */
function questionOf(study, toBeCompared) {
  if (study.get(["select"]) !== undefined) return "select";
  return (toBeCompared || severalDesigns(study)) &&
    (study.get(["compare", "with"]) ?? study.get(["compare"])) !== "none"
    ? "compare"
    : "estimate";
}

/** @param {StudyText} study */
function severalDesigns(study) {
  return (
    Boolean(designFile(study) ?? study.get(["search"])) ||
    study.keys(["designs"]).length > 1 ||
    study.keys(["grid"]).length > 0
  );
}

/**
 * The outputs that the study reports.
 * @param {Form} form
 * @returns {string[]}
 */
export function outputsOn(form) {
  return [form.study.get(["outputs"]) ?? allOutputs(form)].flat().map(String);
}

/** @param {Form} form */
function Effort(form) {
  const { study, onStudy } = form;
  // While its field is empty the file does not say which was meant.
  const [meant, setMeant] = useState("replications");
  const stated = ["relative", "absolute"].find((key) => study.get(["precision", key]) !== undefined);
  const effort = stated ?? (study.get(["replications"]) === undefined ? meant : "replications");
  if (effort !== meant) setMeant(effort);
  /** @param {string} wanted */
  const change = (wanted) => {
    setMeant(wanted);
    const bare = study.with(["replications"], undefined).with(["precision"], undefined);
    if (wanted === "replications")
      onStudy(study.get(["steady_state"]) === undefined ? bare.with(["replications"], 1000) : bare);
    else
      onStudy(
        bare
          .with(["steady_state", "length"], undefined)
          .with(["precision", wanted], wanted === "relative" ? 0.01 : 0.1),
      );
  };
  const longRun = ["batch-means", "regenerative"].includes(study.get(["steady_state", "method"]));
  return html`
    <${SelectField} label="How much to run" value=${effort} options=${EFFORTS} onChange=${change} />
    ${effort === "replications" && html`<${Entry} form=${form} path=${["replications"]} label="Replications of each design" placeholder=${longRun ? "1" : "100"} />`}
    ${effort === "relative" && html`<${Entry} form=${form} path=${["precision", "relative"]} label="Margin of error, in per cent" help="Of each estimate" ...${PERCENT} />`}
    ${effort === "absolute" && html`<${Entry} form=${form} path=${["precision", "absolute"]} label="Margin of error" help="In the output's units" />`}
    <${Entry} form=${form} path=${["confidence"]} label="Confidence, in per cent" placeholder="95" ...${PERCENT} />
  `;
}

/** @param {Form} form */
function Comparison(form) {
  const { study } = form;
  const options = [
    ["", "Chosen for you"],
    ["all", "Every pair"],
    ["baseline", "Each with a baseline"],
  ];
  const names = study.get(["grid"]) === undefined ? study.keys(["designs"]) : [];
  return html`
    <${Choice} form=${form} path=${["compare", "with"]} label="Which differences" options=${options} />
    ${
      study.get(["compare", "with"]) === "baseline" &&
      html`<${Choice} form=${form} path=${["compare", "baseline"]} label="Baseline" type="text" options=${[["", "The first design"], ...names]} />`
    }
  `;
}

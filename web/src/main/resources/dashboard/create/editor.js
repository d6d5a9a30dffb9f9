import { address } from "../server/api.js";
import { useAnswer } from "../server/resource.js";
import { Notice, Pending } from "../ui/blocks.js";
import { html, useLayoutEffect, useMemo, useRef, useState } from "../ui/html.js";
import { PageHead } from "../ui/page.js";
import { Designs } from "./designs.js";
import { keepDraft, keptDraft, startingDraft } from "./drafts.js";
import { Launch } from "./launch.js";
import { Model } from "./model.js";
import { Outputs } from "./outputs.js";
import { Question } from "./question.js";
import { Settings, SteadyState } from "./settings.js";
import { StudyText } from "./study-text.js";
import { TextPane } from "./text-pane.js";
import { useTrial } from "./trial.js";
import { When, useTiming } from "./when.js";

/** @import {Draft} from "./drafts.js" */
/**
 * What every part of the form is given. The study file is the only state: fields read and write it.
 * @typedef {object} Form
 * @property {StudyText} study
 * @property {(study: StudyText) => void} onStudy
 * @property {Api.Description | null} description
 * @property {Api.Problem | null} problem
 * @property {string} begunLayout `grid` or `search` once chosen, which the file says only when it has values
 * @property {(layout: string) => void} onLayout
 */

const PAUSE_MILLIS = 300;

/** @param {{kind: string, name: string, later: boolean}} props */
export function Editor({ kind, name, later }) {
  const origin = `${kind}=${name}`;
  const [draft, setDraft] = useState(() => keptDraft(origin));
  const [error, setError] = useState(/** @type {Error | undefined} */ (undefined));
  const restart = () => {
    keepDraft(origin, null);
    startingDraft(kind, name).then(setDraft, setError);
  };
  useLayoutEffect(() => {
    scrollTo(0, 0);
    if (!draft) restart();
  }, []);
  /** @param {Draft} changed */
  const change = (changed) => {
    setDraft(changed);
    keepDraft(origin, changed);
  };
  return html`
    <${PageHead} title="New study" about="The form and the study file are one: change either.">
      <button type="button" class="button" onClick=${restart}>Undo all changes</button>
    <//>
    ${draft ? html`<${Drafting} draft=${draft} onDraft=${change} later=${later} onSubmitted=${() => keepDraft(origin, null)} />` : html`<${Pending} error=${error} />`}
  `;
}

/** @param {{draft: Draft, onDraft: (draft: Draft) => void, later: boolean, onSubmitted: () => void}} props */
function Drafting({ draft, onDraft, later, onSubmitted }) {
  const study = useMemo(() => new StudyText(draft.text), [draft.text]);
  const lastReadable = useRef(study);
  if (study.readable) lastReadable.current = study;
  const begun = !study.readable || study.get(["model"]) !== undefined;
  /** @type {{answer?: Api.Validation, fresh: boolean}} */
  const { answer: validation, fresh } = useAnswer(address("validate"), begun ? draft : null, PAUSE_MILLIS);
  const declared = useDescription(lastReadable.current, draft.files, validation);
  const { cost, outputs } = useTrial(lastReadable.current, draft, begun && fresh && validation?.error === null);
  const description = declared && !declared.declared ? { ...declared, outputs } : declared;
  const [begunLayout, onLayout] = useState("");
  const timing = useTiming(later);
  const problem = (begun && validation?.error) || null;
  /** @type {Form} */
  const form = {
    study: lastReadable.current,
    onStudy: ({ text }) => onDraft({ ...draft, text }),
    description,
    // A program's outputs can be checked only by a trial.
    problem: problem ?? cost?.error ?? null,
    begunLayout,
    onLayout,
  };
  return html`<div class="drafting">
    <div class="stack">
      ${!study.readable && html`<${Notice} tone="warn" role="status">The form waits until the study file can be read again.<//>`}
      <fieldset class="stack" disabled=${!study.readable}>
        <${Model} form=${form} draft=${draft} onDraft=${onDraft} />
        ${begun && html`<${Designs} form=${form} draft=${draft} onDraft=${onDraft} /><${Outputs} ...${form} /><${Question} ...${form} /><${SteadyState} ...${form} /><${When} ...${timing} /><${Settings} ...${form} />`}
      </fieldset>
    </div>
    <div class="stack beside">
      <${TextPane} draft=${draft} problem=${problem} onDraft=${onDraft} />
      ${begun && html`<${Launch} draft=${draft} validation=${validation} cost=${cost} searches=${study.get(["search"]) !== undefined} timing=${timing} onSubmitted=${onSubmitted} />`}
    </div>
  </div>`;
}

/**
 * What the model declares. While the rest of the study is at fault, the model is asked about alone.
 * @param {StudyText} study
 * @param {Api.DraftFile[]} files
 * @param {Api.Validation | undefined} validation
 * @returns {Api.Description | null}
 */
function useDescription(study, files, validation) {
  const model = study.get(["model"]);
  const text = model === undefined ? "" : new StudyText("model:").with(["model"], model).text;
  const alone = useMemo(() => ({ text, files }), [text, files]);
  const known = useRef({ alone, description: validation?.description ?? null });
  if (validation?.description) known.current = { alone, description: validation.description };
  const stale = known.current.alone !== alone || !known.current.description;
  const { answer, fresh } = useAnswer(
    address("validate"),
    text && stale && validation?.error ? alone : null,
    PAUSE_MILLIS,
  );
  return (stale && fresh ? answer.description : known.current.description) ?? null;
}

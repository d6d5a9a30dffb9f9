import { address } from "../server/api.js";
import { useAnswer } from "../server/resource.js";
import { useMemo, useRef } from "../ui/html.js";
import { shown } from "./values.js";

/** @import {Draft} from "./drafts.js" */

const PAUSE_MILLIS = 500;
/** A trial takes seconds, and these change nothing of it. */
const WORDING = ["name", "description", "labels"];

/**
 * What a trial run shows of the draft as it stands, and the outputs that its model last gave.
 * @param {import("./study-text.js").StudyText} study
 * @param {Draft} draft
 * @param {boolean} sound whether the draft has passed its check
 * @returns {{cost?: Api.Cost, outputs: string[]}}
 */
export function useTrial(study, { file_name: name, files }, sound) {
  const text = useMemo(() => WORDING.reduce((rest, key) => rest.with([key], undefined), study).text, [study]);
  const question = useMemo(() => ({ text, file_name: name, files }), [text, name, files]);
  const asked = useRef(/** @type {object | null} */ (null));
  if (asked.current !== question) asked.current = sound ? question : null;
  /** @type {{answer?: Api.Cost, fresh: boolean}} */
  const { answer, fresh } = useAnswer(address("estimate"), asked.current, PAUSE_MILLIS);
  const cost = fresh ? answer : undefined;
  const model = useMemo(() => ({ outputs: /** @type {string[]} */ ([]) }), [files, shown(study.get(["model"]))]);
  if (cost?.outputs?.length) model.outputs = cost.outputs.filter((output) => !study.keys(["derived"]).includes(output));
  return { cost, outputs: model.outputs };
}

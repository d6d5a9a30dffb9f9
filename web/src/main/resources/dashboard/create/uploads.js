import { editable } from "./drafts.js";
import { suggestedFunction } from "./functions.js";
import { StudyText } from "./study-text.js";
import { shown } from "./values.js";

/** @import {Draft} from "./drafts.js" */

const FORMS = ["python", "r", "java", "process", "command"];

// ELF, Mach-O and a script's first line, as they begin in base64.
const PROGRAM = /^(f0VMR|z\/rt\/|yv66v|Iy[EFGH])/;

/**
 * Adds files to a draft. A study file among them replaces its text; otherwise a draft without a
 * model gets the one that the files suggest.
 * @param {Draft} draft
 * @param {File[]} chosen
 * @returns {Promise<Draft>}
 */
export async function withUploads(draft, chosen) {
  const studyFile = await studyFileAmong(chosen);
  const added = await Promise.all(chosen.filter((file) => file !== studyFile).map(encoded));
  const files = [...draft.files.filter(({ path }) => !added.some((file) => file.path === path)), ...added];
  if (studyFile) return editable({ text: await studyFile.text(), file_name: studyFile.name, files });
  return withFiles(draft, files);
}

/**
 * @param {Draft} draft
 * @param {Api.DraftFile[]} files all that it is to have
 * @returns {Draft}
 */
export function withFiles(draft, files) {
  let study = new StudyText(draft.text);
  const [before, own] = [draft.files, files].map((all) => all.filter(({ path }) => path !== designFile(study)));
  const paths = own.map(({ path }) => path);
  if (study.readable && isOutdated(study, before, own))
    study = study.with(["model"], own.length > 0 ? suggestedModel(own) : undefined);
  else if (study.keys(["model"]).some((key) => ["files", "python", "r"].includes(key)))
    study = study.with(["model", "files"], paths);
  return { ...draft, text: study.text, files };
}

/**
 * Whether the model is to follow the files: there is none, it is what the earlier files suggested,
 * or the file that it runs has gone.
 * @param {StudyText} study
 * @param {Api.DraftFile[]} before
 * @param {Api.DraftFile[]} after
 */
function isOutdated(study, before, after) {
  const model = study.get(["model"]);
  if (model === undefined) return true;
  if (before.length > 0 && shown(study.with(["model"], suggestedModel(before)).get(["model"])) === shown(model))
    return true;
  const words = FORMS.flatMap((form) => study.get(["model", form]) ?? []).map((word) =>
    String(word).replace(/^\.\/|:[\w.]+$/g, ""),
  );
  const run = words.find((word) => before.some(({ path }) => path === word));
  return run !== undefined && !after.some(({ path }) => path === run);
}

/**
 * The name of the table that holds the designs, if they are not in the study file.
 * @param {StudyText} study
 */
export function designFile(study) {
  const designs = study.get(["designs"]);
  return typeof designs === "string" ? designs : undefined;
}

/**
 * The draft with this table of designs in place of those that it had, or with none.
 * @param {Draft} draft
 * @param {File | undefined} file
 * @returns {Promise<Draft>}
 */
export async function withDesignFile(draft, file) {
  const study = new StudyText(draft.text);
  const kept = draft.files.filter(({ path }) => path !== designFile(study) && path !== file?.name);
  const files = file ? [...kept, await encoded(file)] : kept;
  return withFiles({ ...draft, files, text: study.with(["designs"], file?.name).text }, files);
}

/** @param {Api.DraftFile[]} files */
function suggestedModel(files) {
  const paths = files.map(({ path }) => path);
  const [java, python] = [/\.(java|jar)$/, /\.py$/].map((ending) => paths.find((path) => ending.test(path)));
  if (java) return { java, ...(paths.length > 1 && { files: paths.filter((path) => path !== java) }) };
  const called = suggestedFunction(files);
  if (called) return { ...called, files: paths };
  if (python) return { process: ["python3", python], files: paths };
  return { command: [`./${files.find(({ executable }) => executable)?.path ?? paths[0]}`, "{seed}"], files: paths };
}

/** @param {File[]} files */
async function studyFileAmong(files) {
  for (const file of files.filter(({ name }) => /\.(ya?ml|json)$/i.test(name))) {
    if (/(^|[{,]\s*)"?model"?\s*:/m.test(await file.text())) return file;
  }
  return undefined;
}

/**
 * A browser does not tell whether a file may be run, so its first bytes decide.
 * @param {File} file
 * @returns {Promise<Api.DraftFile>}
 */
function encoded(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onerror = () => reject(new Error(`${file.name} could not be read. Choose files, not folders.`));
    reader.onload = () => {
      const content = String(reader.result).split(";base64,")[1] ?? "";
      resolve({ path: file.name, content, executable: PROGRAM.test(content) });
    };
    reader.readAsDataURL(file);
  });
}

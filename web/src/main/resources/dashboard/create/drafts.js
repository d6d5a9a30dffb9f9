/** Where a draft comes from, and keeping it while the viewer looks at other screens. */
import { address, request, studyAddress } from "../server/api.js";
import { StudyText } from "./study-text.js";

/** @typedef {{text: string, file_name: string, files: Api.DraftFile[]}} Draft */

const STORAGE = `repfarm.draft:${location.pathname}`;

/**
 * @param {string} kind `model`, `example`, `from` or `upload`
 * @param {string} name
 * @returns {Promise<Draft>}
 */
export async function startingDraft(kind, name) {
  if (kind === "upload") return { text: "name: My study\n", file_name: "study.yaml", files: [] };
  if (kind === "from") return cloned(name);
  /** @type {{items: (Api.Model & Api.Example)[]}} */
  const { items } = await request("GET", address(`${kind}s`));
  const found = items.find((item) => (kind === "model" ? item.name : item.id) === name);
  if (!found) throw new Error(`There is no ${kind} called '${name}'.`);
  if (kind === "example") return editable(found);
  const study = new StudyText(`name: Study of ${name}\nmodel: ${name}\n`);
  const sized = found.description.endless
    ? study.with(["steady_state", "warmup"], "auto").with(["precision", "relative"], 0.05)
    : study.with(["replications"], 1000);
  return { text: sized.text, file_name: "study.yaml", files: [] };
}

/**
 * A study may have run under another seed than its file's, and its clone should match it.
 * @param {string} id
 */
async function cloned(id) {
  /** @type {[Api.Source, Api.StudySummary]} */
  const [source, { seed, name }] = await Promise.all([
    request("GET", studyAddress(id, "source")),
    request("GET", studyAddress(id)),
  ]);
  let study = new StudyText(source.text);
  if (study.readable) {
    study = study.with(["name"], `${name} (copy)`);
    if (String(study.get(["seed"]) ?? 1) !== String(seed)) study = study.with(["seed"], BigInt(seed));
  }
  return editable({ ...source, text: study.text });
}

/**
 * The form writes YAML, also into a file that began as JSON.
 * @param {Draft} draft
 */
export function editable({ text, file_name: name, files }) {
  return { text, file_name: name.replace(/\.json$/i, ".yaml"), files };
}

/**
 * @param {string} origin
 * @returns {Draft | null}
 */
export function keptDraft(origin) {
  return JSON.parse(sessionStorage.getItem(`${STORAGE}:${origin}`) ?? "null");
}

/**
 * @param {string} origin
 * @param {Draft | null} draft null forgets it
 */
export function keepDraft(origin, draft) {
  const key = `${STORAGE}:${origin}`;
  sessionStorage.removeItem(key);
  if (draft === null) return;
  try {
    sessionStorage.setItem(key, JSON.stringify(draft));
  } catch {
    // Large files do not fit. The text is what took effort, and a check will name the files it lacks.
    sessionStorage.setItem(key, JSON.stringify({ ...draft, files: [] }));
  }
}

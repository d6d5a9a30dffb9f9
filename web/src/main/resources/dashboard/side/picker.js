import { address, studyAddress } from "../server/api.js";
import { useResource } from "../server/resource.js";
import { Pending } from "../ui/blocks.js";
import { ManyChoice, SelectField, TextField } from "../ui/fields.js";
import { html, useState } from "../ui/html.js";
import { Icon } from "../ui/icon.js";
import { choose } from "../ui/route.js";

/** @import {Resource} from "../server/resource.js" */

const MOST_LISTED = 100;

/** @param {{query: URLSearchParams, taken: string[], full: boolean, onAdd: (key: string) => void}} props */
export function Picker({ query, taken, full, onAdd }) {
  const [search, setSearch] = useState("");
  const [wanted, setWanted] = useState("");
  /** @type {Resource<Api.StudyPage>} */
  const { last: list, error } = useResource(
    address("studies", { search, state: "running,paused,done,stopped,cancelled", limit: MOST_LISTED }),
  );
  const study = query.get("study") ?? list?.items[0]?.id;
  /** @type {Resource<Api.Result>} */
  const { data: result } = useResource(study ? studyAddress(study, "result", { view: "brief" }) : null);
  if (!list) return html`<${Pending} error=${error} />`;
  if (!study && !search) return null;
  const studies = new Map(list.items.map(({ id, name }) => [id, `${name} (#${id})`]));
  if (study && !studies.has(study)) studies.set(study, `${result?.name ?? "Study"} (#${study})`);
  const names = result?.designs.map(({ name }) => name).filter((name) => !taken.includes(`${study}:${name}`)) ?? [];
  const design = [wanted, result?.selection?.best, names[0]].find((name) => names.includes(name ?? ""));
  /** @param {string} text */
  const find = (text) => {
    setSearch(text);
    choose({ study: null });
  };
  return html`<section class="card toolbar" aria-label="Add a design">
    ${(search || list.total > MOST_LISTED) && html`<${TextField} label="Find a study" type="search" value=${search} onChange=${find} />`}
    <${SelectField} label="Study" value=${study} options=${[...studies]} onChange=${(/** @type {string} */ id) => choose({ study: id })} />
    <${ManyChoice} label="Design" value=${design ?? ""} options=${names} onChange=${setWanted} />
    <button type="button" class="button primary" disabled=${design === undefined || full} onClick=${() => onAdd(`${study}:${design}`)}><${Icon} name="plus" />Add</button>
  </section>`;
}

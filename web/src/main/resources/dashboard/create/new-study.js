import { address } from "../server/api.js";
import { useResource } from "../server/resource.js";
import { mayChange } from "../server/session.js";
import { Card, Empty, Pending } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { lazy } from "../ui/lazy.js";
import { PageHead } from "../ui/page.js";
import { link } from "../ui/route.js";

const Editor = lazy(async () => (await import("./editor.js")).Editor);

const ORIGINS = ["from", "example", "model", "upload"];

/** @param {{query: URLSearchParams}} props */
export function NewStudy({ query }) {
  const kind = ORIGINS.find((name) => query.has(name));
  if (!mayChange()) {
    return html`<${PageHead} title="New study" />
      <${Empty} icon="info" title="You can look, but not start studies">Sign in with the token in api.token to start one.<//>`;
  }
  if (!kind) return html`<${StartingPoints} when=${query.get("when")} />`;
  return html`<${Editor} key="${kind}=${query.get(kind)}" kind=${kind} name=${query.get(kind)} later=${query.has("when")} />`;
}

/** @param {{when: string | null}} props */
function StartingPoints({ when }) {
  /** @type {import("../server/resource.js").Resource<[Api.Examples, Api.Models]>} */
  const { data, error } = useResource([address("examples"), address("models")]);
  /** @type {(kind: string, name: string) => string} */
  const start = (kind, name) => link("new", { [kind]: name, ...(when && { when }) });
  /** @type {(kind: string, name: string, title: string, about: string) => Ui.Children} */
  const tile = (kind, name, title, about) =>
    html`<a class="tile" href=${start(kind, name)} title=${about}><strong>${title}</strong><span class="clamped">${about}</span></a>`;
  const head = html`<${PageHead} title="New study" about="Choose where to begin. You can change everything in the next step." />`;
  if (!data) return html`${head}<${Pending} error=${error} />`;
  const [examples, models] = data;
  return html`
    ${head}
    <${Card} title="Your own model" about="A Python or R function, a Java source file or jar, or any program, with or without a study file."
      actions=${html`<a class="button" href=${start("upload", "")}>Upload files</a>`} />
    ${
      examples.items.length > 0 &&
      html`<${Card} title="An example" about="A whole study, ready to run.">
      <div class="tiles">${examples.items.map(({ id, name, about }) => tile("example", id, name, about.replaceAll("`", "")))}</div>
    <//>`
    }
    <${Card} title="A built-in model" about="You choose the designs and the question.">
      <div class="tiles">${models.items.map(({ name, description }) => tile("model", name, name, description.help))}</div>
    <//>
  `;
}

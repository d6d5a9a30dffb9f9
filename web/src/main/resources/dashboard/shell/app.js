import { listen, useEvent } from "../server/events.js";
import { loadSession } from "../server/session.js";
import { Studies } from "../studies/studies.js";
import { Study } from "../study/study.js";
import { Empty, Notice, Pending } from "../ui/blocks.js";
import { html, useErrorBoundary, useLayoutEffect, useRef, useState } from "../ui/html.js";
import { lazy } from "../ui/lazy.js";
import { PageHead } from "../ui/page.js";
import { useRoute } from "../ui/route.js";
import { render } from "../vendor/preact.js";
import { TopBar } from "./top-bar.js";

/** @import {Route} from "../ui/route.js" */

const NewStudy = lazy(async () => (await import("../create/new-study.js")).NewStudy);
const SideBySide = lazy(async () => (await import("../side/side-by-side.js")).SideBySide);
const Farm = lazy(async () => (await import("../farm/farm.js")).Farm);
const Schedules = lazy(async () => (await import("../schedules/schedules.js")).Schedules);

const RETRY_MILLIS = 2000;
const SCREENS = new Map([
  ["studies", Studies],
  ["new", NewStudy],
  ["side-by-side", SideBySide],
  ["farm", Farm],
  ["schedules", Schedules],
]);

function App() {
  const route = useRoute();
  const [section = "studies", id] = route.path;
  const place = `${section}/${id}`;
  const main = useRef(/** @type {HTMLElement | null} */ (null));
  const firstPlace = useRef(/** @type {string | null} */ (place));
  useLayoutEffect(() => {
    if (firstPlace.current === place) return;
    firstPlace.current = null;
    main.current?.focus();
    scrollTo(0, 0);
  }, [place]);
  return html`
    <button type="button" class="button skip" onClick=${() => main.current?.focus()}>Skip to the content</button>
    <${TopBar} section=${section === "new" ? "studies" : section} />
    <main class="stack" ref=${main} tabindex="-1">
      <${Troubles} />
      <${Screen} key=${place} ...${route} />
    </main>
  `;
}

/** @param {Route} route */
function Screen({ path: [section = "studies", id, tab], query }) {
  const [fault] = useErrorBoundary((error) => console.error(error));
  if (fault)
    return html`<${Notice} tone="bad" role="alert">This screen could not be drawn (${String(fault)}). Reload the page to try again.<//>`;
  if (section === "studies" && id) return html`<${Study} id=${id} tab=${tab} query=${query} />`;
  return html`<${SCREENS.get(section) ?? Nowhere} query=${query} />`;
}

function Nowhere() {
  return html`<${PageHead} title="Not found" />
    <${Empty} icon="search" title="There is no such screen" action=${html`<a class="button" href="#/studies">Go to the studies</a>`}>
      The link may have been cut short.
    <//>`;
}

/** What makes every screen's figures stand still. */
function Troubles() {
  const [lost, setLost] = useState(false);
  const [problem, setProblem] = useState(/** @type {string | null} */ (null));
  useEvent("lost", () => setLost(true));
  useEvent("sync", () => setLost(false));
  useEvent("farm", (farm) => setProblem(farm.problem));
  if (lost)
    return html`<${Notice} tone="warn" role="status">The coordinator is out of reach, so these figures may be old. Reconnecting…<//>`;
  return problem && html`<${Notice} tone="bad" role="alert"><strong>All work is held up.</strong> ${problem}<//>`;
}

async function start() {
  const root = /** @type {HTMLElement} */ (document.getElementById("app"));
  try {
    await loadSession();
  } catch (error) {
    render(html`<main><${Pending} error=${error} /></main>`, root);
    setTimeout(start, RETRY_MILLIS);
    return;
  }
  render(html`<${App} />`, root);
  listen();
}

start();

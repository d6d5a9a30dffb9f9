import { mayChange, session, signOut } from "../server/session.js";
import { Pill } from "../ui/blocks.js";
import { html, useState } from "../ui/html.js";
import { Icon } from "../ui/icon.js";
import { useAttempt } from "../ui/overlays.js";
import { Tabs } from "../ui/page.js";
import { link } from "../ui/route.js";

const SECTIONS = { studies: "Studies", "side-by-side": "Side by side", farm: "Farm", schedules: "Schedules" };

/** @param {{section: string}} props */
export function TopBar({ section }) {
  const links = Object.entries(SECTIONS).map(([path, text]) => ({ text, href: link(path), current: path === section }));
  const { refusal, attempt } = useAttempt();
  return html`<header class="top-bar">
    <div>
      <a class="brand" href="#/studies" title="repfarm ${session.version}"><img src="public/icon.svg" alt="" width="26" height="26" />repfarm</a>
      <${Tabs} label="Sections" links=${links} />
      <div class="row">
        ${refusal && html`<span class="fault" role="alert">Could not sign out</span>`}
        ${!mayChange() && html`<${Pill}>View only<//>`}
        <${ThemeSwitch} />
        <button type="button" class="button bare" title="Sign out" aria-label="Sign out" onClick=${() => attempt(signOut)}><${Icon} name="leave" /></button>
      </div>
    </div>
  </header>`;
}

function ThemeSwitch() {
  const { dataset } = document.documentElement;
  const [theme, setTheme] = useState(dataset.theme);
  const other = theme === "dark" ? "light" : "dark";
  const change = () => {
    dataset.theme = other;
    localStorage.setItem("repfarm.theme", other);
    setTheme(other);
  };
  const label = `Use the ${other} theme`;
  return html`<button type="button" class="button bare" title=${label} aria-label=${label} onClick=${change}>
    <${Icon} name=${other === "dark" ? "moon" : "sun"} />
  </button>`;
}

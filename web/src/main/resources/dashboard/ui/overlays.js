import { Notice } from "./blocks.js";
import { html, useEffect, useLayoutEffect, useRef, useState } from "./html.js";
import { Icon } from "./icon.js";

/**
 * A button that opens a list of links and buttons.
 * @param {{label: string, children: Ui.Children}} props
 */
export function Menu({ label, children }) {
  const [open, setOpen] = useState(false);
  const button = useRef(/** @type {HTMLButtonElement | null} */ (null));
  useEffect(() => {
    /** @param {Event} event */
    const closeIfOutside = ({ target }) => {
      if (!button.current?.parentElement?.contains(/** @type {Node} */ (target))) setOpen(false);
    };
    const events = ["pointerdown", "focusin"];
    events.forEach((name) => addEventListener(name, closeIfOutside));
    return () => events.forEach((name) => removeEventListener(name, closeIfOutside));
  }, []);
  const close = () => {
    setOpen(false);
    button.current?.focus();
  };
  const nearLeftEdge = open && (button.current?.getBoundingClientRect().right ?? 0) < 280;
  return html`<div class="menu" onKeyDown=${(/** @type {KeyboardEvent} */ event) => event.key === "Escape" && close()}>
    <button type="button" class="button" ref=${button} aria-expanded=${open} onClick=${() => setOpen(!open)}>
      ${label}<${Icon} name="open" />
    </button>
    ${open && html`<div class="menu-items ${nearLeftEdge ? "rightward" : ""}" onClick=${close}>${children}</div>`}
  </div>`;
}

/**
 * Asks before acting, and stays open with the reason if the action is refused.
 * @param {{title: string, action: string, danger?: boolean, onAct: () => Promise<unknown>, onClose: () => void, children: Ui.Children}} props
 */
export function Dialog({ title, action, danger, onAct, onClose, children }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const { busy, refusal, attempt } = useAttempt();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  /** @param {Event} event */
  const submit = (event) => {
    event.preventDefault();
    attempt(() => onAct().then(() => dialog.current?.close()));
  };
  return html`<dialog ref=${dialog} aria-label=${title} onClose=${onClose}>
    <form class="stack" onSubmit=${submit}>
      <h2>${title}</h2>
      ${children} ${refusal && html`<${Notice} tone="bad" role="alert">${refusal.message}<//>`}
      <div class="row">
        <button type="button" class="button" onClick=${() => dialog.current?.close()}>Go back</button>
        <button class="button ${danger ? "danger" : "primary"}" disabled=${busy}>${action}</button>
      </div>
    </form>
  </dialog>`;
}

/** Tracks an action that takes time and may be refused. */
export function useAttempt() {
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState(/** @type {Error | undefined} */ (undefined));
  /** @param {() => Promise<unknown>} action */
  const attempt = (action) => {
    setBusy(true);
    setRefusal(undefined);
    action()
      .catch(setRefusal)
      .finally(() => setBusy(false));
  };
  return { busy, refusal, attempt };
}

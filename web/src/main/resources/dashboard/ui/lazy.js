import { Pending } from "./blocks.js";
import { html, useLayoutEffect, useState } from "./html.js";

/**
 * A component whose source is fetched when it is first shown, so that no screen waits for another's.
 * @param {() => Promise<Function>} load
 */
export function lazy(load) {
  /** @type {Function | undefined} */
  let component;
  return (/** @type {object} */ props) => {
    const [outcome, setOutcome] = useState(/** @type {{error?: Error}} */ ({}));
    useLayoutEffect(() => {
      if (component) return;
      load().then(
        (loaded) => {
          component = loaded;
          setOutcome({});
        },
        () => setOutcome({ error: new Error("This screen could not be loaded. Reload the page.") }),
      );
    }, []);
    return component ? html`<${component} ...${props} />` : html`<${Pending} error=${outcome.error} />`;
  };
}

import { h } from "../vendor/preact.js";
import htm from "../vendor/htm.js";

/** Markup in template literals. What is interpolated becomes text or a property, never HTML. */
export const html = htm.bind(h);
export { useEffect, useErrorBoundary, useId, useLayoutEffect, useMemo, useRef, useState } from "../vendor/hooks.js";

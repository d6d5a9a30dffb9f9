import { html } from "../ui/html.js";

/**
 * A colour, named as in the style sheet, and a shape, so that colour is never the only sign.
 * @typedef {{colour: string, shape: string}} Mark
 */

const COLOURS = 8;
const MOST_MARKED = 24;
const SHAPES = [
  "M0 5a5 5 0 1 0 10 0a5 5 0 1 0-10 0z",
  "M0.5 0.5h9v9h-9z",
  "M5 0l5 10H0z",
  "M5 0l5 5-5 5-5-5z",
  "M0 0h10L5 10z",
];

/** @type {Mark} */
export const PLAIN = { colour: "--edge", shape: SHAPES[0] };

/**
 * Gives each design the mark of its place in the study, and so the same one in every chart. Of more
 * designs than the eye can tell apart, only the leaders have one, and the rest are grey.
 * @param {string[]} names
 * @param {string[]} [leaders]
 * @returns {(name: string) => Mark}
 */
export function marksFor(names, leaders = []) {
  const marks = new Map(
    (names.length > MOST_MARKED ? leaders : names).map((name, i) => [
      name,
      { colour: `--design-${i % COLOURS}`, shape: SHAPES[i % SHAPES.length] },
    ]),
  );
  return (name) => marks.get(name) ?? PLAIN;
}

/**
 * A legend of these designs, or none for one alone or for more than have marks of their own.
 * @param {string[]} names
 * @param {(name: string) => Mark} markOf
 */
export function legendOf(names, markOf) {
  if (names.length < 2) return [];
  return names.filter((name) => markOf(name) !== PLAIN).map((name) => ({ name, mark: markOf(name) }));
}

/** @param {{name: string, mark: Mark}} props */
export function Marked({ name, mark }) {
  return html`<span class="design">
    ${
      mark !== PLAIN &&
      html`<svg class="swatch" viewBox="0 0 10 10" aria-hidden="true"><path d=${mark.shape} style=${{ fill: `var(${mark.colour})` }} /></svg>`
    }
    <span>${name}</span>
  </span>`;
}

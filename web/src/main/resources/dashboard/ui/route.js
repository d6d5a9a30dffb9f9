import { useLayoutEffect, useState } from "./html.js";

/** @typedef {{path: string[], query: URLSearchParams}} Route */

/** The view that the address names: `#/studies/17/live?output=wait`. */
export function currentRoute() {
  const [path, ...query] = location.hash.slice(1).split("?");
  return { path: path.split("/").filter(Boolean), query: new URLSearchParams(query.join("?")) };
}

export function useRoute() {
  const [route, setRoute] = useState(currentRoute);
  useLayoutEffect(() => {
    const update = () => setRoute(currentRoute());
    addEventListener("hashchange", update);
    return () => removeEventListener("hashchange", update);
  }, []);
  return route;
}

/**
 * @param {string} path
 * @param {URLSearchParams | Record<string, string> | string[][]} [query]
 */
export function link(path, query) {
  const search = new URLSearchParams(query).toString();
  return `#/${path}${search && "?"}${search}`;
}

/**
 * Writes the viewer's choices into the address, so that a link shows the same, and adds no step to
 * the history. Null removes a choice.
 * @param {Record<string, string | string[] | number | null>} choices
 */
export function choose(choices) {
  const { path, query } = currentRoute();
  for (const [name, value] of Object.entries(choices)) {
    query.delete(name);
    [value ?? []].flat().forEach((one) => query.append(name, String(one)));
  }
  history.replaceState(null, "", link(path.join("/"), query));
  dispatchEvent(new Event("hashchange"));
}

/**
 * The choice that the address makes, if it is one of those offered.
 * @param {URLSearchParams} query
 * @param {string} name
 * @param {string[]} offered
 * @param {string | null} [otherwise]
 */
export function chosen(query, name, offered, otherwise) {
  const asked = query.get(name);
  return asked !== null && offered.includes(asked) ? asked : (otherwise ?? offered[0]);
}

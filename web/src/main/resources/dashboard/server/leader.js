/** Takes the dashboard to the coordinator that has taken over, where no proxy does that. */

import { address, request } from "./api.js";

const PATIENCE_MILLIS = 3000;

/** @type {string[]} */
let others = [];

export async function noteCoordinators() {
  /** @type {Api.Coordinators | null} */
  const found = await request("GET", address("coordinators")).catch(() => null);
  if (found) others = found.known.filter((url) => url !== found.leader);
}

/** A study that is being written stays where it is, since its draft would not travel. */
export async function followLeader() {
  if (others.length === 0 || location.hash.startsWith("#/new") || (await leads(""))) return;
  for (const url of others) {
    if (await leads(url)) return location.replace(url + location.hash);
  }
}

/** @param {string} url of a dashboard; empty for this one */
function leads(url) {
  return fetch(`${url}ready`, { signal: AbortSignal.timeout(PATIENCE_MILLIS) }).then(
    (response) => response.ok,
    () => false,
  );
}

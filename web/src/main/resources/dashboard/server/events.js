/** The one stream of server-sent events that all screens share. */
import { useLayoutEffect, useRef } from "../ui/html.js";
import { address, leaveIfSignedOut, parsed } from "./api.js";
import { followLeader, noteCoordinators } from "./leader.js";

/**
 * `lost` is ours, and says that the stream has broken; `sync` follows when it is back.
 * @typedef {{sync: null, lost: null, study: Api.StudySummary, deleted: {id: string}, schedules: null, farm: Api.Farm}} Events
 */

const SENT = ["sync", "study", "deleted", "schedules", "farm"];
// The farm's figures come every second, so this much silence means a connection that died unnoticed.
const SILENCE_MILLIS = 10_000;
const FIRST_RETRY_MILLIS = 500;
const LAST_RETRY_MILLIS = 5000;

const listeners = new EventTarget();
/** @type {EventSource | undefined} */
let stream;
let timer = 0;
let retryMillis = FIRST_RETRY_MILLIS;

/** A browser allows a site six connections, so only a tab that is in sight holds one. */
export function listen() {
  document.addEventListener("visibilitychange", connect);
  listeners.addEventListener("sync", noteCoordinators);
  connect();
}

function connect() {
  disconnect();
  if (document.hidden) return;
  stream = new EventSource(address("events"));
  stream.onerror = retry;
  SENT.forEach((name) => stream?.addEventListener(name, receive));
  timer = setTimeout(retry, SILENCE_MILLIS);
}

export function disconnect() {
  clearTimeout(timer);
  stream?.close();
}

/** @param {MessageEvent<string>} event */
function receive({ type, data }) {
  clearTimeout(timer);
  timer = setTimeout(retry, SILENCE_MILLIS);
  retryMillis = FIRST_RETRY_MILLIS;
  listeners.dispatchEvent(new CustomEvent(type, { detail: parsed(data || "null") }));
}

function retry() {
  disconnect();
  listeners.dispatchEvent(new CustomEvent("lost"));
  timer = setTimeout(() => {
    leaveIfSignedOut();
    followLeader();
    connect();
  }, retryMillis);
  retryMillis = Math.min(2 * retryMillis, LAST_RETRY_MILLIS);
}

/**
 * @template {keyof Events} Name
 * @param {Name} name
 * @param {(data: Events[Name]) => void} handle
 */
export function useEvent(name, handle) {
  const latest = useRef(handle);
  latest.current = handle;
  useLayoutEffect(() => {
    /** @param {Event} event */
    const listener = (event) => latest.current(/** @type {CustomEvent} */ (event).detail);
    listeners.addEventListener(name, listener);
    return () => listeners.removeEventListener(name, listener);
  }, [name]);
}

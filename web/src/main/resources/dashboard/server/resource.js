import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "../ui/html.js";
import { Refusal, request } from "./api.js";
import { useEvent } from "./events.js";
import { Pacer } from "./pacer.js";

/**
 * @template Data
 * @typedef {object} Resource
 * @property {Data} [data]
 * @property {Data} [last] the data, or while a new address loads, that of the one before
 * @property {Refusal} [error] only where there is no data to show
 * @property {() => void} refresh
 */

const LEAST_REST_MILLIS = 700;

/**
 * What is at an address, fetched again when the version changes and after any gap in the events.
 * Given several addresses, it is the list of what is at each.
 * @param {string | string[] | null} url null for nothing
 * @param {unknown} [version]
 * @returns {Resource<any>}
 */
export function useResource(url, version) {
  const key = JSON.stringify(url);
  const [state, setState] = useState(/** @type {{key?: string, data?: unknown, error?: Refusal}} */ ({}));
  const wanted = useRef(key);
  wanted.current = key;
  const pacer = useMemo(() => {
    /** @param {typeof state} outcome */
    const settle = (outcome) => wanted.current === key && setState((old) => (keeps(old, outcome) ? old : outcome));
    const load = () =>
      fetched(url).then(
        (data) => settle({ key, data }),
        (error) => settle({ key, error }),
      );
    return new Pacer(load, LEAST_REST_MILLIS);
  }, [key]);
  const refresh = () => void pacer.demand();
  useLayoutEffect(refresh, [pacer, version]);
  useEffect(() => () => pacer.cancel(), [pacer]);
  useEvent("sync", refresh);
  return { ...(state.key === key && state), last: state.data, refresh };
}

/** @param {string | string[] | null} url */
async function fetched(url) {
  if (url === null) return undefined;
  return Array.isArray(url) ? Promise.all(url.map((one) => request("GET", one))) : request("GET", url);
}

/**
 * What is on the screen stays there while the coordinator is away.
 * @param {{key?: string, data?: unknown}} old
 * @param {{key?: string, error?: Refusal}} outcome
 */
function keeps(old, { key, error }) {
  return old.key === key && old.data !== undefined && error !== undefined && error.status !== 404;
}

/**
 * The coordinator's answer to a question that is still being typed. One is asked at a time, after
 * a pause. `fresh` says whether the answer is to the question as it now stands.
 * @param {string} url
 * @param {object | null} question compared by identity; null asks nothing
 * @param {number} pauseMillis
 * @returns {{answer: any, fresh: boolean}}
 */
export function useAnswer(url, question, pauseMillis) {
  const [state, setState] = useState(/** @type {{question?: object, answer?: unknown}} */ ({}));
  const queue = useRef(Promise.resolve());
  const [connections, setConnections] = useState(0);
  useEvent("sync", () => setConnections(connections + 1));
  useEffect(() => {
    if (question === null) return undefined;
    let wanted = true;
    const ask = async () => {
      if (!wanted) return;
      const answer = await request("POST", url, question).catch(asAnswer);
      if (wanted) setState({ question, answer });
    };
    const timer = setTimeout(() => (queue.current = queue.current.then(ask)), state.answer ? pauseMillis : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [url, question, connections]);
  return { answer: state.answer, fresh: state.question === question };
}

/**
 * @param {Error} refusal
 * @returns {Api.Error}
 */
function asAnswer(refusal) {
  const { message } = refusal;
  const placed = refusal instanceof Refusal ? refusal.problem : undefined;
  return { error: placed ?? { message, problem: message, file: null, line: null, key: null } };
}

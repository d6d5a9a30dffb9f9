/** Calls to the coordinator. Every address is relative, so that they work under a proxy's sub-path. */

/** An answer that says no, or no answer at all, which has the status 0. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {Api.Problem} [problem]
   */
  constructor(status, problem) {
    super(problem?.message ?? "The coordinator cannot be reached. Check that repfarm serve is running.");
    this.status = status;
    this.problem = problem;
  }
}

/**
 * @param {string} path
 * @param {Record<string, string | number | null>} [query] empty values are left out
 */
export function address(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== null && value !== "");
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return `api/v1/${path}${search && "?"}${search}`;
}

/**
 * @param {string} id
 * @param {string} [part]
 * @param {Record<string, string | number | null>} [query]
 */
export function studyAddress(id, part, query) {
  return address(`studies/${encodeURIComponent(id)}${part ? `/${part}` : ""}`, query);
}

/**
 * @param {"GET" | "POST" | "DELETE"} method
 * @param {string} url
 * @param {object} [body]
 * @returns {Promise<any>} what the operation's schema says
 */
export async function request(method, url, body = {}) {
  const content = method === "GET" ? {} : { headers: { "Content-Type": "application/json" } };
  const response = await fetch(url, {
    method,
    ...content,
    body: method === "POST" ? JSON.stringify(body) : null,
  }).catch(() => {
    throw new Refusal(0);
  });
  if (response.status === 204) return null;
  const answer = await response
    .text()
    .then(parsed)
    .catch(() => null);
  if (response.ok && answer !== null) return answer;
  if (response.status === 401) await leaveIfSignedOut();
  throw new Refusal(response.status, answer?.error);
}

/**
 * Reads JSON. A seed with more digits than a number can hold is kept as text, to be shown exactly.
 * @param {string} json
 */
export function parsed(json) {
  return JSON.parse(json.replace(/([{,]\s*"seed"\s*:\s*)(-?\d{16,})(?=\s*[,}])/g, '$1"$2"'));
}

/** The coordinator answers a signed-out browser with the sign-in page, at the same address. */
export async function leaveIfSignedOut() {
  /** @type {Api.Session | null} */
  const session = await fetch("session")
    .then((response) => response.json())
    .catch(() => null);
  if (session?.role === null) location.reload();
}

import { request } from "./api.js";
import { disconnect, listen } from "./events.js";

/** @type {Api.Session} */
export const session = { role: null, version: null };

export async function loadSession() {
  Object.assign(session, await request("GET", "session"));
}

/** Whether this viewer may start and change studies. The coordinator checks again. */
export function mayChange() {
  return session.role === "admin";
}

export async function signOut() {
  // The coordinator would break the stream, and it would be opened again without a session.
  disconnect();
  await request("DELETE", "session").catch((refusal) => {
    listen();
    throw refusal;
  });
  sessionStorage.clear();
  location.reload();
}

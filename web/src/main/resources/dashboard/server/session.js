import { request } from "./api.js";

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
  await request("DELETE", "session");
  sessionStorage.clear();
  location.reload();
}

const token = /** @type {HTMLInputElement} */ (document.getElementById("token"));
const fault = /** @type {HTMLElement} */ (document.getElementById("fault"));

/** @param {Api.SignIn} proof */
async function signIn(proof) {
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch("session", { method: "POST", headers, body: JSON.stringify(proof) });
    if (response.ok) await enter();
    else refuse((await response.json()).error.message);
  } catch {
    refuse("The coordinator cannot be reached. Check that repfarm serve is running, and try again.");
  }
}

/** This page also stands in for the dashboard, and then the address names the view that was wanted. */
async function enter() {
  const session = await (await fetch("session")).json();
  if (session.role === null) refuse("The browser did not keep the sign-in cookie. Allow cookies for this site.");
  else if (location.pathname.endsWith("/sign-in.html")) location.replace("./");
  else location.reload();
}

/** @param {string} reason */
function refuse(reason) {
  fault.textContent = reason;
  fault.hidden = false;
  token.setAttribute("aria-invalid", "true");
  token.select();
}

function redeemLink() {
  const code = new URLSearchParams(location.hash.slice(1)).get("code");
  if (code === null) return;
  history.replaceState(null, "", location.pathname);
  signIn({ code });
}

token.form?.addEventListener("submit", (event) => {
  event.preventDefault();
  signIn({ token: token.value.trim() });
});
addEventListener("hashchange", redeemLink);
redeemLink();

export {};

import { address } from "../server/api.js";
import { useResource } from "../server/resource.js";
import { Card, Command, CopyButton, Notice, Pending } from "../ui/blocks.js";
import { html } from "../ui/html.js";

const TITLE = "Add a machine";

/** The token lets a machine receive models, so it is copied without being shown. */
export function AddMachine() {
  /** @type {import("../server/resource.js").Resource<Api.Join>} */
  const { data: join, error } = useResource(address("join"));
  if (!join) return html`<${Card} title=${TITLE}><${Pending} error=${error} /><//>`;
  return html`<${Card} title=${TITLE} about="Run this on any machine that has repfarm. It only dials out, and may come and go at will.">
    <${Command} text=${join.command} />
    <div class="row apart">
      <p class="small quiet">
        It reads the join token from <code>REPFARM_JOIN_TOKEN</code>.${" "}
        ${join.token === null ? "Ask whoever runs the coordinator for it." : "Keep the token secret."}
      </p>
      ${join.token !== null && html`<${CopyButton} text=${join.token} label="Copy the token" worded />`}
    </div>
    ${
      join.loopback &&
      html`<${Notice} tone="accent">Only this machine can join now. To let others in, start <code>repfarm serve</code> with <code>--farm-bind 0.0.0.0</code>.<//>`
    }
  <//>`;
}

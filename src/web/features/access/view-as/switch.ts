import { api } from "../../../api/client.ts";
import { notifyProblem } from "../../../controls/notify.tsx";

// Both load the page anew, so that nothing of one view stays in memory for the other.

export function startViewing(user: string): void {
  api("PUT /session/view-as", { body: { user } }).then(() => location.assign("/"), notifyProblem);
}

export function stopViewing(goTo: string): void {
  api("DELETE /session/view-as").then(() => location.assign(goTo), notifyProblem);
}

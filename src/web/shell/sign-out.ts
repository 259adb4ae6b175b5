import { api } from "../api/client.ts";
import { notifyProblem } from "../controls/notify.tsx";

/** Loading the page anew leaves nothing of this user in memory. */
export function signOut(): void {
  api("DELETE /session").then(() => location.assign("/"), notifyProblem);
}

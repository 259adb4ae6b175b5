import { notifications } from "@mantine/notifications";
import type { ReactNode } from "react";
import { problemOf } from "../api/client.ts";
import { queryClient } from "../api/hooks.ts";
import { SESSION_KEY, type Session } from "../shell/session.ts";
import { faultText, problemText } from "../text/problem-text.ts";

export function notifyDone(message: ReactNode): void {
  // Only the latest news is worth the room.
  notifications.clean();
  notifications.show({ message, color: "green", role: "status", withBorder: true });
}

/** For an action that has no form to show its failure in. */
export function notifyProblem(error: unknown): void {
  const problem = problemOf(error);
  const catalog = queryClient.getQueryData<Session>(SESSION_KEY)?.catalog;
  const message = [problemText(problem, catalog), ...(problem.errors ?? []).map(faultText)].join(" ");
  notifications.show({ message, color: "red", autoClose: 10_000, withBorder: true });
}

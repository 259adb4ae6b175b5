import { Anchor, Group } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import type { ReactNode } from "react";
import { problemOf } from "../api/client.ts";
import { queryClient, refresh } from "../api/hooks.ts";
import { SESSION_KEY, type Session } from "../shell/session.ts";
import { common } from "../text/common.ts";
import { problemWithFaults } from "../text/problem-text.ts";

export function notifyDone(message: ReactNode): void {
  // A new notice replaces the earlier ones, so that they do not pile up over the page.
  notifications.clean();
  notifications.show({ message, color: "green", role: "status", withBorder: true });
}

/** Says what was done, with a link that takes it back. */
export function notifyUndoable(message: string, undo: () => Promise<unknown>): void {
  const takeBack = (): void => {
    notifications.clean();
    undo().then(refresh, notifyProblem);
  };
  notifyDone(
    <Group gap="xs" c="var(--mantine-color-text)">
      {message}
      <Anchor component="button" onClick={takeBack}>
        {common("undo")}
      </Anchor>
    </Group>,
  );
}

/** For an action that has no form to show its failure in. */
export function notifyProblem(error: unknown): void {
  const message = problemWithFaults(problemOf(error), queryClient.getQueryData<Session>(SESSION_KEY)?.catalog);
  notifications.show({ message, color: "red", autoClose: 10_000, withBorder: true });
}

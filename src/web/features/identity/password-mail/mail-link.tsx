import { Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { User } from "../../../../model/api/identity/users.ts";
import { api } from "../../../api/client.ts";
import { Dialog, openDialog } from "../../../controls/dialog.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import { TaskProgress } from "../../../controls/task-progress.tsx";
import { linkName, showPasswordLink } from "../users/password-link.tsx";
import { t } from "./text.ts";

function MailDialog({ user, task, close }: { user: User; task: string; close(): void }): ReactNode {
  const [hasFailed, setFailed] = useState(false);
  const showInstead = (): void => {
    close();
    showPasswordLink(user).catch(notifyProblem);
  };
  return (
    <Dialog title={linkName(user)} onClose={close}>
      <Stack gap="xs">
        <Text>{t("mailTo", { email: user.email })}</Text>
        <TaskProgress id={task} onEnded={({ state }) => setFailed(state !== "done")} />
        {hasFailed && (
          <Group justify="flex-end">
            <Button onClick={showInstead}>{t("showInstead")}</Button>
          </Group>
        )}
      </Stack>
    </Dialog>
  );
}

/** Mails the user an invitation or a reset link, and shows how that goes. */
export async function mailPasswordLink(user: User): Promise<void> {
  const { id } = await api("POST /users/:id/password-mail", { params: { id: user.id } });
  openDialog((close) => <MailDialog user={user} task={id} close={close} />);
}

import { Alert, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { PasswordLink, User } from "../../../../model/api/identity/users.ts";
import { today } from "../../../../model/time.ts";
import { api } from "../../../api/client.ts";
import { CopyField } from "../../../controls/copy-field.tsx";
import { Dialog, openDialog } from "../../../controls/dialog.tsx";
import { useSession } from "../../../shell/session.ts";
import { statusOf } from "./status.ts";
import { t } from "./text.ts";

export function linkName({ hasPassword }: User): string {
  return t(hasPassword ? "resetLink" : "invitationLink");
}

function LinkDialog({ user, link, close }: { user: User; link: PasswordLink; close(): void }): ReactNode {
  const { company, formatDate, formatTime } = useSession();
  const start = statusOf(user, today(company.timeZone)) === "upcoming" && user.startDate;
  return (
    <Dialog title={linkName(user)} size="lg" onClose={close}>
      <Stack gap="sm">
        <Text>{t("linkHint", { name: user.name, time: formatTime(link.expiresAt) })}</Text>
        {start && (
          <Alert color="yellow" p="sm" role="note">
            {t("linkWaits", { date: formatDate(start) })}
          </Alert>
        )}
        <CopyField label={t("link")} value={link.url} />
      </Stack>
    </Dialog>
  );
}

export async function showPasswordLink(user: User): Promise<void> {
  const link = await api("POST /users/:id/password-link", { params: { id: user.id } });
  openDialog((close) => <LinkDialog user={user} link={link} close={close} />);
}

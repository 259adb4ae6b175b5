import { Stack, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Queued } from "../../../model/api/tasks.ts";
import type { User } from "../../../model/api/users.ts";
import { api, path } from "../../api/client.ts";
import { Loaded } from "../../controls/states.tsx";
import { t } from "../password-mail/text.ts";
import { TaskProgress } from "../tasks/task-progress.tsx";

/** Mails the user an invitation or a reset link, once, and shows how that goes. */
export function MailedLink({ user }: { user: Pick<User, "id" | "email"> }): ReactNode {
  const queued = useQuery({
    queryKey: ["mailed-link", user.id],
    queryFn: () => api.post<Queued>(path`/users/${user.id}/password-mail`),
    staleTime: Number.POSITIVE_INFINITY,
  });
  return (
    <Stack gap="xs">
      <Text>{t("mailTo", { email: user.email })}</Text>
      <Loaded query={queued}>{({ id }) => <TaskProgress id={id} />}</Loaded>
    </Stack>
  );
}

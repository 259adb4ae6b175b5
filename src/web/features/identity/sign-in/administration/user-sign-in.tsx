import { Box, Button, Group, Menu, Stack, Text } from "@mantine/core";
import { IconShieldLock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { User } from "../../../../../model/api/identity/users.ts";
import { api } from "../../../../api/client.ts";
import { useAction, useGet } from "../../../../api/hooks.ts";
import { confirm, Dialog, openDialog } from "../../../../controls/dialog.tsx";
import { Loaded, ProblemAlert } from "../../../../controls/states.tsx";
import { useSession } from "../../../../shell/session.ts";
import { t } from "./text.ts";

function Row({ label, state, children }: { label: string; state: string; children: ReactNode }): ReactNode {
  return (
    <Group justify="space-between" gap="xs">
      <Box>
        <Text fw={500}>{label}</Text>
        <Text c="dimmed" role="status">
          {state}
        </Text>
      </Box>
      {children}
    </Group>
  );
}

function UserSignIn({ user: { id, name } }: { user: User }): ReactNode {
  const { formatTime } = useSession();
  const status = useGet("GET /users/:id/sign-in", { params: { id } });
  const lift = useAction((what: "lock" | "two-step") => api(`DELETE /users/:id/${what}`, { params: { id } }));
  const reset = async (): Promise<void> => {
    const question = { title: t("resetTitle", { name }), body: t("resetBody"), action: t("reset"), danger: true };
    if (await confirm(question)) lift.mutate("two-step");
  };
  return (
    <Loaded query={status}>
      {({ lockedUntil, twoStep }) => (
        <Stack>
          <ProblemAlert error={lift.error} />
          <Row
            label={t("lock")}
            state={lockedUntil ? t("lockedUntil", { time: formatTime(lockedUntil) }) : t("notLocked")}
          >
            <Button variant="default" disabled={!lockedUntil} onClick={() => lift.mutate("lock")}>
              {t("unlock")}
            </Button>
          </Row>
          <Row label={t("twoStep")} state={t(twoStep ? "on" : "off")}>
            <Button variant="default" disabled={!twoStep} onClick={reset}>
              {t("reset")}
            </Button>
          </Row>
        </Stack>
      )}
    </Loaded>
  );
}

export default function UserSignInItem({ user }: { user: User }): ReactNode {
  const show = (): void =>
    openDialog((close) => (
      <Dialog title={user.name} onClose={close}>
        <UserSignIn user={user} />
      </Dialog>
    ));
  return (
    <Menu.Item leftSection={<IconShieldLock size={16} />} onClick={show}>
      {t("userItem")}
    </Menu.Item>
  );
}

import { Button, Group, Text } from "@mantine/core";
import { IconEye } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useSession } from "../../../shell/session.ts";
import { accessPath } from "../explain/paths.ts";
import { stopViewing } from "./switch.ts";
import { t } from "./text.ts";

export default function Banner(): ReactNode {
  const { me, users } = useSession();
  if (!me.viewer) return null;
  const isDemoted = me.viewer.id === me.id;
  const limits = users.get(me.id)?.active ? "limits" : "noAccess";
  return (
    <Group
      role="status"
      px={{ base: "sm", sm: "lg" }}
      py={6}
      gap="xs"
      wrap="nowrap"
      pos="sticky"
      top="var(--app-shell-header-offset)"
      bg="var(--mantine-color-yellow-light)"
      c="var(--mantine-color-yellow-light-color)"
      style={{ zIndex: 90, borderBottom: "var(--border)" }}
    >
      <IconEye size={16} aria-hidden />
      <Group flex={1} gap="0 6px" miw={0}>
        <Text fw={600}>{isDemoted ? t("ended") : t("viewing", { name: me.name })}</Text>
        <Text>{t(isDemoted ? "demoted" : limits)}</Text>
      </Group>
      <Button size="xs" color="yellow" flex="none" onClick={() => stopViewing(isDemoted ? "/" : accessPath(me.id))}>
        {t("stop")}
      </Button>
    </Group>
  );
}

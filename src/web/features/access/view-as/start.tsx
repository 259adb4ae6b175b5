import { Button, Menu } from "@mantine/core";
import { IconEye } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Slots } from "../../../shell/feature.ts";
import { useSession } from "../../../shell/session.ts";
import { startViewing } from "./switch.ts";
import { t } from "./text.ts";

function useViewable(id: string): boolean {
  const { me, users } = useSession();
  const user = users.get(id);
  return !me.viewer && id !== me.id && user?.kind === "person" && user.active;
}

export function ViewAsButton({ user }: { user: string }): ReactNode {
  if (!useViewable(user)) return null;
  return (
    <Button variant="default" leftSection={<IconEye size={16} />} onClick={() => startViewing(user)}>
      {t("start")}
    </Button>
  );
}

export default function ViewAsMenuItem({ user }: Slots["userMenuItem"]): ReactNode {
  if (!useViewable(user.id)) return null;
  return (
    <Menu.Item leftSection={<IconEye size={16} />} onClick={() => startViewing(user.id)}>
      {t("start")}
    </Menu.Item>
  );
}

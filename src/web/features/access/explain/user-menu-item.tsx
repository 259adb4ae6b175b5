import { Menu } from "@mantine/core";
import { IconShieldCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "../../../controls/link.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { accessPath } from "./paths.ts";
import { t } from "./text.ts";

export default function UserMenuItem({ user }: Slots["userMenuItem"]): ReactNode {
  return (
    <Menu.Item component={Link} href={accessPath(user.id)} leftSection={<IconShieldCheck size={16} />}>
      {t("checkTitle")}
    </Menu.Item>
  );
}

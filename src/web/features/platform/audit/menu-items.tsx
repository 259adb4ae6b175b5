import { Menu } from "@mantine/core";
import { IconClipboardList } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "../../../controls/link.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { withQuery } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";

function FilteredLog(filter: { actor?: string; record?: string }): ReactNode {
  if (!useSession().me.permissions["settings.audit-log"]) return null;
  return (
    <Menu.Item
      component={Link}
      href={withQuery("/settings/audit", filter)}
      leftSection={<IconClipboardList size={16} />}
    >
      {t("title")}
    </Menu.Item>
  );
}

export function OfRecord({ record }: Slots["recordMenuItem"]): ReactNode {
  return <FilteredLog record={record.id} />;
}

export function OfUser({ user }: Slots["userMenuItem"]): ReactNode {
  return <FilteredLog actor={user.id} />;
}

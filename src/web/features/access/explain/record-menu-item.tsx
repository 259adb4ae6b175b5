import { Menu } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import { lazy, type ReactNode } from "react";
import { openDialog } from "../../../controls/dialog.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";

const RecordDialog = lazy(() => import("./record-dialog.tsx"));

export default function RecordMenuItem({ record }: Slots["recordMenuItem"]): ReactNode {
  if (!useSession().me.permissions["settings.security-group"]) return null;
  return (
    <Menu.Item
      leftSection={<IconUsers size={16} />}
      onClick={() => openDialog((close) => <RecordDialog record={record} onClose={close} />)}
    >
      {t("whoOnRecord")}
    </Menu.Item>
  );
}

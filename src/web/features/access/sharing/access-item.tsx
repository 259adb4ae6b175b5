import { Menu } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import { lazy, type ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";

const AccessDialog = lazy(() => import("./access-dialog.tsx"));

export function openAccessDialog(record: RecordView): void {
  openDialog((close) => <AccessDialog opened={record} onClose={close} />);
}

export default function AccessItem({ record }: Slots["recordMenuItem"]): ReactNode {
  const { me } = useSession();
  if (!record.can.includes("detail") && !me.permissions["settings.security-group"]) return null;
  return (
    <Menu.Item leftSection={<IconUsers size={16} />} onClick={() => openAccessDialog(record)}>
      {t("whoCanAccess")}
    </Menu.Item>
  );
}

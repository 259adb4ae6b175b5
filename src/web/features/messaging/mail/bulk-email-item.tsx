import { Menu } from "@mantine/core";
import { IconMailForward } from "@tabler/icons-react";
import { lazy, type ReactNode } from "react";
import { openDialog } from "../../../controls/dialog.tsx";
import type { ListState } from "../../../shell/feature.ts";
import { useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";

const BulkEmailDialog = lazy(() => import("./bulk-email-dialog.tsx"));

export default function BulkEmailItem(list: ListState): ReactNode {
  if (!useSession().may(list.menu, "bulk-email")) return null;
  const open = (): void => openDialog((close) => <BulkEmailDialog list={list} onClose={close} />);
  return (
    <Menu.Item leftSection={<IconMailForward size={16} />} onClick={open}>
      {t("bulkEmail")}
    </Menu.Item>
  );
}

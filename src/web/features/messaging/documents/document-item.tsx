import { Menu } from "@mantine/core";
import { IconFileText } from "@tabler/icons-react";
import { lazy, type ReactNode } from "react";
import { confirmTakingOut } from "../../../controls/confidential.tsx";
import { openDialog } from "../../../controls/dialog.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { t } from "./text.ts";

const DocumentDialog = lazy(() => import("./document-dialog.tsx"));

export default function DocumentItem({ record }: Slots["recordMenuItem"]): ReactNode {
  if (!record.can.includes("document")) return null;
  const open = async (): Promise<void> => {
    if (!(await confirmTakingOut(record.inConfidence ? 1 : 0))) return;
    openDialog((close) => <DocumentDialog record={record} onClose={close} />);
  };
  return (
    <Menu.Item leftSection={<IconFileText size={16} />} onClick={open}>
      {t("document")}
    </Menu.Item>
  );
}

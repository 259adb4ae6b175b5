import { Menu } from "@mantine/core";
import { IconFileText } from "@tabler/icons-react";
import { lazy, type ReactNode } from "react";
import { openDialog } from "../../../controls/dialog.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { t } from "./text.ts";

const DocumentDialog = lazy(() => import("./document-dialog.tsx"));

export default function DocumentItem({ record }: Slots["recordMenuItem"]): ReactNode {
  if (!record.can.includes("document")) return null;
  const open = (): void => openDialog((close) => <DocumentDialog record={record} onClose={close} />);
  return (
    <Menu.Item leftSection={<IconFileText size={16} />} onClick={open}>
      {t("document")}
    </Menu.Item>
  );
}

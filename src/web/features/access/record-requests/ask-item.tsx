import { Menu } from "@mantine/core";
import { IconHandStop } from "@tabler/icons-react";
import { lazy, type ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { type Session, useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";

const AskDialog = lazy(() => import("./ask-dialog.tsx"));

/** Whether the user lacks something on a record that a share could give. A sublist is shared with its parent. */
export function canAskFor({ me, catalog }: Session, { menu, can }: RecordView): boolean {
  const hasBoth = can.includes("detail") && can.includes("edit");
  return !hasBoth && !me.viewer && !findRecordMenu(catalog, menu)?.sublistOf;
}

export function openAskDialog(record: RecordView): void {
  openDialog((close) => <AskDialog record={record} close={close} />);
}

export default function AskItem({ record }: Slots["recordMenuItem"]): ReactNode {
  if (!canAskFor(useSession(), record)) return null;
  return (
    <Menu.Item leftSection={<IconHandStop size={16} />} onClick={() => openAskDialog(record)}>
      {t("ask")}
    </Menu.Item>
  );
}

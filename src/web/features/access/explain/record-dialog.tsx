import { Select, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { actsOnRecord } from "../../../../model/actions.ts";
import type { RecordName } from "../../../../model/api/records/records.ts";
import { findMenu } from "../../../../model/catalog.ts";
import { rowsOf } from "../../../../model/permissions.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { titleOf } from "../../../controls/record-link.tsx";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { RecordHolders } from "./holders.tsx";
import { t } from "./text.ts";

export default function RecordDialog({ record, onClose }: { record: RecordName; onClose(): void }): ReactNode {
  const { catalog } = useSession();
  const [action, setAction] = useState("detail");
  const menu = findMenu(catalog, record.menu);
  // A sublist's records have the usual actions too, although its parent's rows decide them.
  const rows = menu ? rowsOf(menu.kind === "records" ? { ...menu, sublistOf: undefined } : menu) : [];
  return (
    <Dialog title={t("whoOn", { title: titleOf(record) })} size="xl" onClose={onClose}>
      <Stack>
        <Select
          label={t("action")}
          maw={260}
          allowDeselect={false}
          data={rows
            .filter((row) => actsOnRecord(row.action))
            .map((row) => ({ value: row.action, label: named(row.label) }))}
          value={action}
          onChange={(chosen) => setAction(chosen ?? action)}
        />
        <RecordHolders key={action} menu={record.menu} id={record.id} action={action} onLeave={onClose} />
      </Stack>
    </Dialog>
  );
}

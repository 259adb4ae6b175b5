import { Select, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { RecordName } from "../../../../model/api/records/records.ts";
import { findMenu } from "../../../../model/catalog.ts";
import { rowsOnRecord } from "../../../../model/permissions.ts";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { RecordHolders } from "./holders.tsx";
import { t } from "./text.ts";

/** For an administrator: who can do any one action to a record, and through which groups. */
export function HoldersByAction({ record, onLeave }: { record: RecordName; onLeave(): void }): ReactNode {
  const [action, setAction] = useState("detail");
  const menu = findMenu(useSession().catalog, record.menu);
  return (
    <Stack gap="sm">
      <Select
        label={t("action")}
        maw={260}
        allowDeselect={false}
        data={(menu ? rowsOnRecord(menu) : []).map((row) => ({ value: row.action, label: named(row.label) }))}
        value={action}
        onChange={(chosen) => setAction(chosen ?? action)}
      />
      <RecordHolders key={action} menu={record.menu} id={record.id} action={action} onLeave={onLeave} />
    </Stack>
  );
}

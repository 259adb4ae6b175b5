import { Menu } from "@mantine/core";
import { IconCopy, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { Link } from "../../../controls/link.tsx";
import { recordPath } from "../../../shell/location.ts";
import { Slot } from "../../../shell/slot.tsx";
import { common } from "../../../text/common.ts";
import { deleteRecord } from "./delete-record.tsx";
import { t } from "./text.ts";

/** Copy, whatever other features add, and Delete. */
export function RecordMenuItems({ record, leave }: { record: RecordView; leave?(): Promise<void> }): ReactNode {
  return (
    <>
      {record.can.includes("copy") && (
        <Menu.Item component={Link} href={`${recordPath(record)}/copy`} leftSection={<IconCopy size={16} />}>
          {common("copy")}
        </Menu.Item>
      )}
      <Slot name="recordMenuItem" record={record} />
      <Menu.Item
        color="red"
        disabled={!record.can.includes("delete")}
        title={record.can.includes("delete") ? undefined : t("mayNotDelete")}
        leftSection={<IconTrash size={16} />}
        onClick={() => deleteRecord(record, leave)}
      >
        {common("delete")}
      </Menu.Item>
    </>
  );
}

import { Anchor, Group, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { AuditEntryView } from "../../../../model/api/platform/audit.ts";
import { actionLabel } from "../../../../model/audit-actions.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { RecordLink } from "../../../controls/record-link.tsx";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { EntryDialog } from "./entry-dialog.tsx";
import { Outcome } from "./outcome.tsx";
import { t } from "./text.ts";
import { personOf, subjectOf } from "./wording.ts";

interface Props {
  entry: AuditEntryView;
}

function Target({ entry }: Props): ReactNode {
  const { names, recordCount, detail } = entry;
  const [first] = names;
  return (
    <Group gap="0 8px">
      {subjectOf(entry)}
      {first && <RecordLink target={first} />}
      {!first && recordCount > 0 && <Text c="dimmed">{t("unseen")}</Text>}
      {recordCount > 1 && <Text c="dimmed">{t("moreRecords", { count: recordCount - 1 })}</Text>}
      {typeof detail.rows === "number" && recordCount === 0 && <Text>{t("rows", { count: detail.rows })}</Text>}
    </Group>
  );
}

export function EntryRow({ entry }: Props): ReactNode {
  const session = useSession();
  return (
    <Table.Tr>
      <Table.Td c="dimmed" style={{ whiteSpace: "nowrap" }}>
        {session.formatTime(entry.at)}
      </Table.Td>
      <Table.Td flex="1 1 50%">{personOf(session, entry)}</Table.Td>
      <Table.Td>
        <Anchor
          component="button"
          ta="start"
          onClick={() => openDialog((close) => <EntryDialog entry={entry} onClose={close} />)}
        >
          {named(actionLabel(session.catalog, entry.action))}
        </Anchor>
      </Table.Td>
      <Table.Td>
        <Target entry={entry} />
      </Table.Td>
      <Table.Td ms="auto">
        <Outcome entry={entry} />
      </Table.Td>
    </Table.Tr>
  );
}

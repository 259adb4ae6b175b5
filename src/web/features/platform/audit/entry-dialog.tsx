import { Code, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { AuditEntryView } from "../../../../model/api/platform/audit.ts";
import { actionLabel } from "../../../../model/audit-actions.ts";
import { wallClock } from "../../../../model/time.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { titleOf } from "../../../controls/record-link.tsx";
import { useSession } from "../../../shell/session.ts";
import { joinList, named } from "../../../text/define.ts";
import { Outcome } from "./outcome.tsx";
import { t } from "./text.ts";
import { fieldsOf, personOf, reasonOf, subjectOf } from "./wording.ts";

export function EntryDialog({ entry, onClose }: { entry: AuditEntryView; onClose(): void }): ReactNode {
  const session = useSession();
  const { id, at, action, address, names, records, subject, detail } = entry;
  const lines: [string, ReactNode][] = [
    [t("time"), wallClock(at, session.company.timeZone).replace("T", " ")],
    [t("person"), personOf(session, entry)],
    [t("address"), address],
    [t("action"), named(actionLabel(session.catalog, action))],
    [t("outcome"), <Outcome key="outcome" entry={entry} />],
    [t("reason"), reasonOf(entry)],
    [t("target"), joinList([subjectOf(entry), ...names.map(titleOf)].filter(Boolean))],
    [t("fields"), fieldsOf(session, entry)],
    [t("recordIds"), joinList(records)],
  ];
  return (
    <Dialog title={t("entry", { id })} size="lg" onClose={onClose}>
      <Table horizontalSpacing={0} layout="fixed">
        <Table.Tbody>
          {lines.map(
            ([label, value]) =>
              value && (
                <Table.Tr key={label}>
                  <Table.Th scope="row" w={110} fw={400} c="dimmed">
                    {label}
                  </Table.Th>
                  <Table.Td>{value}</Table.Td>
                </Table.Tr>
              ),
          )}
        </Table.Tbody>
      </Table>
      <Text size="xs" c="dimmed" mt="sm" mb={4}>
        {t("technical")}
      </Text>
      <Code block style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
        {JSON.stringify({ action, subject: subject ?? undefined, detail }, null, 2)}
      </Code>
    </Dialog>
  );
}

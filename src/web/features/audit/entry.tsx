import { Anchor, Badge, Code, Group, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { AuditEntryView } from "../../../model/api/audit.ts";
import { actionLabel } from "../../../model/audit-actions.ts";
import { findRecordMenu } from "../../../model/catalog.ts";
import { isUuid } from "../../../model/ids.ts";
import { wallClock } from "../../../model/time.ts";
import { Dialog, openDialog } from "../../controls/dialog.tsx";
import { RecordLink, titleOf } from "../../controls/record-link.tsx";
import { type Session, useSession } from "../../shell/session.ts";
import { listed, named } from "../../text/define.ts";
import { REASONS, reasonText, t } from "./text.ts";

interface Props {
  entry: AuditEntryView;
}

function personOf({ userName }: Session, { actor, viewingAs, address }: AuditEntryView): string {
  if (actor === null) return t(address === null ? "system" : "visitor");
  return viewingAs ? t("viewingAs", { name: userName(actor), other: userName(viewingAs) }) : userName(actor);
}

/** A setting that has since been deleted is known by the name that the entry kept. */
function subjectOf({ subject, subjectName, detail }: AuditEntryView): string {
  const kept = typeof detail.name === "string" ? detail.name : undefined;
  return subjectName ?? kept ?? (isUuid(subject) ? "" : (subject ?? ""));
}

function fieldsOf({ catalog }: Session, { action, fields }: AuditEntryView): string {
  const known = findRecordMenu(catalog, action.split(".")[0] ?? "")?.fields ?? [];
  return listed(fields.map((key) => named(known.find((field) => field.key === key)?.label ?? { en: key, ja: key })));
}

function reasonOf({ outcome, detail: { reason } }: AuditEntryView): string {
  if (outcome !== "denied" || typeof reason !== "string") return "";
  return Object.hasOwn(REASONS, reason) ? reasonText(reason as keyof typeof REASONS) : reason;
}

function Outcome({ entry: { outcome, flagged } }: Props): ReactNode {
  if (outcome === "allowed" && !flagged) return <Text c="dimmed">{t("allowed")}</Text>;
  return (
    <Badge color={flagged ? "yellow" : "red"} miw="max-content">
      {t(flagged ? "flagged" : "denied")}
    </Badge>
  );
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

function EntryDialog({ entry, onClose }: Props & { onClose(): void }): ReactNode {
  const session = useSession();
  const { id, at, action, address, names, records, subject, detail } = entry;
  const lines: [string, ReactNode][] = [
    [t("time"), wallClock(at, session.company.timeZone).replace("T", " ")],
    [t("person"), personOf(session, entry)],
    [t("address"), address],
    [t("action"), named(actionLabel(session.catalog, action))],
    [t("outcome"), <Outcome key="outcome" entry={entry} />],
    [t("reason"), reasonOf(entry)],
    [t("target"), listed([subjectOf(entry), ...names.map(titleOf)].filter(Boolean))],
    [t("fields"), fieldsOf(session, entry)],
    [t("recordIds"), listed(records)],
  ];
  return (
    <Dialog title={t("entry", { id })} size="lg" onClose={onClose}>
      <Table horizontalSpacing={0}>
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

export function EntryRow({ entry }: Props): ReactNode {
  const session = useSession();
  return (
    <Table.Tr>
      <Table.Td style={{ whiteSpace: "nowrap" }}>{session.formatTime(entry.at)}</Table.Td>
      <Table.Td miw={130}>{personOf(session, entry)}</Table.Td>
      <Table.Td miw={170}>
        <Anchor
          component="button"
          ta="start"
          onClick={() => openDialog((close) => <EntryDialog entry={entry} onClose={close} />)}
        >
          {named(actionLabel(session.catalog, entry.action))}
        </Anchor>
      </Table.Td>
      <Table.Td miw={200} style={{ overflowWrap: "anywhere" }}>
        <Target entry={entry} />
      </Table.Td>
      <Table.Td>
        <Outcome entry={entry} />
      </Table.Td>
    </Table.Tr>
  );
}

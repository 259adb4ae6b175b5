import { Radio, Table, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { MergeRequest } from "../../../../model/api/records/duplicates.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { isSameValue, type Value } from "../../../../model/field-types/index.ts";
import { api, problemOf } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { askingToDisclose } from "../../../controls/confidential.tsx";
import { Dialog } from "../../../controls/dialog.tsx";
import { allColumns, type Column } from "../../../controls/fields/columns.ts";
import { Form, FormButtons } from "../../../controls/form.tsx";
import { notifyDone } from "../../../controls/notify.tsx";
import { markedTitleOf } from "../../../controls/record-link.tsx";
import { Loaded, ProblemAlert } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { Cell } from "../crud/cell.tsx";
import classes from "./merge.module.css";
import { t } from "./text.ts";

export interface MergeDialogProps {
  menu: string;
  ids: string[];
  onMerged?(survivor: RecordView): unknown;
  onClose(): void;
}

const CHOICE = { label: { whiteSpace: "pre-wrap", paddingInlineStart: 8 }, description: { paddingInlineStart: 8 } };

type Two = [RecordView, RecordView];

function valueAt(record: RecordView, key: string): Value | null {
  return key === "phase" || key === "owner" || key === "department" ? record[key] : (record.values[key] ?? null);
}

function canTake(survivor: RecordView, other: RecordView, { key }: Column): boolean {
  if (key === "owner" || key === "department") return survivor.can.includes("reassign");
  const barred = [...survivor.hidden, ...survivor.locked, ...other.hidden];
  return !barred.includes(key) && !("restricted" in (other.links[key] ?? {}));
}

function MergeForm({
  records,
  menu,
  onMerged,
  onClose,
  reload,
}: MergeDialogProps & { records: Two; reload(): void }): ReactNode {
  const session = useSession();
  const [keptId, setKeptId] = useState(records[0].id);
  const [picked, setPicked] = useState<Record<string, string>>({});
  const [survivor, other] = records[0].id === keptId ? records : [records[1], records[0]];
  const columns = allColumns(session, menu);
  const differing = columns.filter(({ key }) => !isSameValue(valueAt(survivor, key), valueAt(other, key)));
  const isLimited = [...survivor.hidden, ...survivor.locked, ...other.hidden].length > 0;
  // Unless the user says otherwise, a blank is filled from the other record, so that the least is lost.
  const winner = (column: Column): string => {
    if (!canTake(survivor, other, column)) return survivor.id;
    return picked[column.key] ?? (column.field && valueAt(survivor, column.key) === null ? other.id : survivor.id);
  };
  const request: MergeRequest = {
    other: other.id,
    take: differing.filter((column) => winner(column) === other.id).map(({ key }) => key),
    version: survivor.version,
    otherVersion: other.version,
  };
  const merge = useAction(
    () =>
      askingToDisclose((disclose) =>
        api("POST /records/:menu/:id/merge", { params: { menu, id: survivor.id }, body: { ...request, disclose } }),
      ),
    {
      onError: (error) => problemOf(error).code === "stale-version" && reload(),
      onDone(merged) {
        onClose();
        notifyDone(t("merged"));
        return onMerged?.(merged);
      },
    },
  );

  const choice = (column: Column, record: RecordView): ReactNode => {
    const isEmpty = valueAt(record, column.key) === null && !record.hidden.includes(column.key);
    return (
      <Radio
        name={`field-${column.key}`}
        checked={winner(column) === record.id}
        disabled={record === other && !canTake(survivor, other, column)}
        onChange={() => setPicked({ ...picked, [column.key]: record.id })}
        styles={CHOICE}
        label={isEmpty ? t("empty") : <Cell record={record} column={column} />}
      />
    );
  };
  return (
    <Form onSubmit={merge.mutate}>
      <Text c="dimmed">{t("mergeHint")}</Text>
      <Table className={classes.table} horizontalSpacing={6} aria-label={t("mergeTitle")}>
        <Table.Tbody>
          <Table.Tr bg="var(--mantine-color-default-hover)">
            <Table.Th scope="row">{t("keep")}</Table.Th>
            {records.map((record) => (
              <Table.Td key={record.id}>
                <Radio
                  name="kept"
                  styles={{ ...CHOICE, label: { ...CHOICE.label, fontWeight: 600 } }}
                  checked={record === survivor}
                  onChange={() => setKeptId(record.id)}
                  label={markedTitleOf(record)}
                  description={t("created", { time: session.formatTime(record.createdAt) })}
                />
              </Table.Td>
            ))}
          </Table.Tr>
          {differing.map((column) => (
            <Table.Tr key={column.key}>
              <Table.Th scope="row" fw={400} c="dimmed">
                {column.label}
              </Table.Th>
              {records.map((record) => (
                <Table.Td key={record.id}>{choice(column, record)}</Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {isLimited && <Text c="dimmed">{t("mergeLocked")}</Text>}
      <ProblemAlert error={merge.error} labelOf={(key) => columns.find((each) => each.key === key)?.label ?? key} />
      <FormButtons busy={merge.isPending} label={t("merge")} onCancel={onClose} />
    </Form>
  );
}

/** The older record comes first, and is the one kept unless the user chooses the other. */
export function MergeDialog(props: MergeDialogProps): ReactNode {
  const { menu, ids, onClose } = props;
  const [one = "", other = ""] = ids.toSorted();
  const records = useQuery({
    queryKey: ["merge", menu, one, other],
    queryFn: () => api("GET /records/:menu/:id/merge", { params: { menu, id: one }, query: { other } }),
  });
  return (
    <Dialog title={t("mergeTitle")} size="xl" onClose={onClose}>
      <Loaded query={records}>
        {({ items: [older, newer] }) =>
          older && newer && <MergeForm {...props} records={[older, newer]} reload={records.refetch} />
        }
      </Loaded>
    </Dialog>
  );
}

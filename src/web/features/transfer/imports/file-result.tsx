import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { SheetFormat } from "../../../../model/api/common.ts";
import type { TaskView } from "../../../../model/api/platform/tasks.ts";
import type { ImportResult } from "../../../../model/api/transfer/imports.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { columnsOf } from "../../../../model/import/columns.ts";
import { api, saveFile } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { notifyProblem } from "../../../controls/notify.tsx";
import { useSession } from "../../../shell/session.ts";
import { joinList, named } from "../../../text/define.ts";
import { UndoButton } from "../undo/undo-button.tsx";
import { Counts, FaultTable, SkippedRows } from "./findings.tsx";
import { t } from "./text.ts";

export type FileTask = TaskView & ImportResult;

const COLOURS = { preview: "brand", done: "green", skipped: "yellow", failed: "red" } as const;

function outcomeOf({ preview, state, rejected }: FileTask): keyof typeof COLOURS {
  if (preview) return "preview";
  if (state === "failed") return "failed";
  return rejected > 0 ? "skipped" : "done";
}

function RejectedRows({ id }: { id: string }): ReactNode {
  const download = useAction(
    (format: SheetFormat) => api("GET /tasks/:id/rejected-rows", { params: { id }, query: { format } }),
    {
      onDone: saveFile,
      onError: notifyProblem,
      keepScreen: true,
    },
  );
  return (
    <Group gap="xs">
      {(["xlsx", "csv"] as const).map((format) => (
        <Button
          key={format}
          variant="default"
          leftSection={<IconDownload size={16} />}
          loading={download.isPending && download.variables === format}
          onClick={() => download.mutate(format)}
        >
          {t(`download.${format}`)}
        </Button>
      ))}
    </Group>
  );
}

export default function FileResult({ task: given }: { task: TaskView }): ReactNode {
  const task = given as FileTask;
  const { rows, created, updated, unchanged, rejected, flagged, unmatchedColumns, errorCount } = task;
  const faults: ImportResult["errors"] = task.errors;
  const { catalog } = useSession();
  const menu = findRecordMenu(catalog, task.menu ?? "");
  const parents = Object.entries(task.parents ?? {}).map(([key, records]) => {
    const label = findRecordMenu(catalog, key)?.label;
    return t("change", { field: label ? named(label) : key, records });
  });
  const changes = (menu ? columnsOf(menu) : [])
    .filter(({ key }) => Object.hasOwn(task.changes, key))
    .map(({ key, label }) => t("change", { field: named(label), records: task.changes[key] }));
  const written = task.mode === "import" ? { created, existing: unchanged || undefined } : { updated, unchanged };
  const outcome = outcomeOf(task);
  return (
    <Stack gap="sm">
      <Alert color={COLOURS[outcome]} p="sm" role="status" title={task.preview ? undefined : task.filename}>
        {t(`outcome.${outcome}`)}
      </Alert>
      <Counts counts={{ rows, ...written, flagged: flagged || undefined, rejected }} />
      {changes.length > 0 && <Text>{t("changes", { changes: joinList(changes) })}</Text>}
      {parents.length > 0 && <Text>{t("parents", { parents: joinList(parents) })}</Text>}
      <SkippedRows rows={task.skippedRows} />
      {unmatchedColumns.length > 0 && <Text c="dimmed">{t("unmatched", { columns: joinList(unmatchedColumns) })}</Text>}
      <FaultTable faults={faults} />
      {task.preview && faults.some(({ code }) => code === "not-an-option") && (
        <Text c="dimmed">{t("missingOptions")}</Text>
      )}
      {errorCount > faults.length && <Text c="dimmed">{t("moreFaults", { faults: errorCount })}</Text>}
      {rejected > 0 && <RejectedRows id={task.id} />}
      {!task.preview && <UndoButton task={task} />}
    </Stack>
  );
}

import { Alert, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { TaskView } from "../../../../model/api/platform/tasks.ts";
import type { UndoResult as Counts } from "../../../../model/api/transfer/undo.ts";
import { t } from "./text.ts";

export default function UndoResult({ task }: { task: TaskView }): ReactNode {
  const { undone, spared } = task as TaskView & Counts;
  return (
    <Alert color={spared > 0 ? "yellow" : "green"} p="sm" role="status">
      <Text fw={500}>{t("undone", { count: undone })}</Text>
      {spared > 0 && <Text>{t("spared", { spared })}</Text>}
    </Alert>
  );
}

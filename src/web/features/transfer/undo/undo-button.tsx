import { Button, Stack } from "@mantine/core";
import { IconArrowBackUp } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { TaskView } from "../../../../model/api/platform/tasks.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { confirm } from "../../../controls/dialog.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { TaskProgress } from "../../../controls/task-progress.tsx";
import { t } from "./text.ts";

/** Offers to undo a finished task, and then follows the undo. Shows nothing where there is nothing to undo. */
export function UndoButton({ task }: { task: TaskView }): ReactNode {
  const action = useGet("GET /tasks/:id/undo", { params: { id: task.id } }).data?.action;
  const undo = useAction(() => api("POST /tasks/:id/undo", { params: { id: task.id } }), { keepScreen: true });
  if (undo.data) return <TaskProgress id={undo.data.id} />;
  if (!action) return null;
  const ask = async (): Promise<void> => {
    const question = { title: t(`title.${action}`), body: t(`body.${action}`), action: t("undo"), danger: true };
    if (await confirm(question)) undo.mutate();
  };
  return (
    <Stack gap="xs" align="flex-start">
      <ProblemAlert error={undo.error} />
      <Button variant="default" leftSection={<IconArrowBackUp size={16} />} loading={undo.isPending} onClick={ask}>
        {t("undo")}
      </Button>
    </Stack>
  );
}

import { Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { TaskView } from "../../../../model/api/platform/tasks.ts";
import { TaskProgress } from "../../../controls/task-progress.tsx";
import { common } from "../../../text/common.ts";
import { ResultList } from "./results.tsx";
import { t } from "./text.ts";

export function Delivery({ id, onClose }: { id: string; onClose(): void }): ReactNode {
  const [ended, setEnded] = useState<TaskView>();
  // A task that ran to its end shows the list itself.
  const needsList = !ended || ended.state === "cancelled" || ended.problem !== undefined;
  return (
    <Stack gap="sm">
      <TaskProgress id={id} onEnded={setEnded} />
      {needsList && <ResultList id={id} isUnderWay={!ended} />}
      <Group gap="xs" wrap="nowrap">
        <Text c="dimmed" flex={1}>
          {!ended && t("goesOn")}
        </Text>
        <Button variant="default" onClick={onClose} autoFocus>
          {common("close")}
        </Button>
      </Group>
    </Stack>
  );
}

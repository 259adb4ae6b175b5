import { Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { TaskView } from "../../../../model/api/platform/tasks.ts";
import { TaskProgress } from "../../../controls/task-progress.tsx";
import { common } from "../../../text/common.ts";
import { t } from "./text.ts";

export function Delivery({ id, onClose }: { id: string; onClose(): void }): ReactNode {
  const [ended, setEnded] = useState<TaskView>();
  return (
    <Stack gap="sm">
      <TaskProgress id={id} onEnded={setEnded} />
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

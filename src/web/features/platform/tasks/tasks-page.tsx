import { Anchor, Box, Paper, Switch, Text } from "@mantine/core";
import { IconListCheck } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Collection } from "../../../../model/api/common.ts";
import type { TaskSummary } from "../../../../model/api/platform/tasks.ts";
import { findMenu } from "../../../../model/catalog.ts";
import { useGet } from "../../../api/hooks.ts";
import { Dialog, openDialog } from "../../../controls/dialog.tsx";
import { Page } from "../../../controls/page.tsx";
import { Rows } from "../../../controls/rows.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { describeKind, StateBadge, TaskProgress } from "../../../controls/task-progress.tsx";
import { t as progressText } from "../../../controls/task-text.ts";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { t } from "./text.ts";

function TaskRow({ task }: { task: TaskSummary }): ReactNode {
  const { catalog, userName, formatTime } = useSession();
  const labels = [describeKind(task.kind)?.label, findMenu(catalog, task.menu ?? "")?.label];
  const title = labels.flatMap((label) => (label ? named(label) : [])).join(" · ") || t("task");
  const show = (): void =>
    openDialog((close) => (
      <Dialog title={title} size="lg" onClose={close}>
        <TaskProgress id={task.id} />
      </Dialog>
    ));
  return (
    <li>
      <Box flex={1} miw={0}>
        <Anchor component="button" ta="left" fw={500} onClick={show}>
          {title}
        </Anchor>
        <Text size="xs" c="dimmed">{`${userName(task.user)} · ${formatTime(task.createdAt)}`}</Text>
      </Box>
      <Box ta="right" flex="none">
        <StateBadge state={task.state} />
        <Text size="xs" c="dimmed">
          {task.total !== null && progressText("progressOf", { done: task.done, total: task.total })}
        </Text>
      </Box>
    </li>
  );
}

export default function TasksPage(): ReactNode {
  const { me } = useSession();
  const [everyone, setEveryone] = useState(false);
  // Polling must stop at some point, because each request keeps an unattended sign-in alive.
  const poll = ({ items }: Collection<TaskSummary>): number | false =>
    items.some(({ finishedAt }) => !finishedAt) && 2000;
  const tasks = useGet("GET /tasks", { query: { everyone } }, { poll, keepPrevious: true });
  const toggle = (
    <Switch label={t("everyone")} checked={everyone} onChange={({ target }) => setEveryone(target.checked)} />
  );
  return (
    <Page title={t("title")} description={t("description")} width="form" actions={me.type === "admin" && toggle}>
      <Paper withBorder>
        <Loaded query={tasks}>
          {({ items }) =>
            items.length === 0 ? (
              <Empty icon={IconListCheck} title={t("empty")} />
            ) : (
              <Rows>
                {items.map((task) => (
                  <TaskRow key={task.id} task={task} />
                ))}
              </Rows>
            )
          }
        </Loaded>
      </Paper>
    </Page>
  );
}

import { Anchor, Paper, Switch, Table } from "@mantine/core";
import { IconListCheck } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Collection } from "../../../model/api/common.ts";
import type { TaskSummary } from "../../../model/api/tasks.ts";
import { findMenu } from "../../../model/catalog.ts";
import { useGet } from "../../api/hooks.ts";
import { Dialog, openDialog } from "../../controls/dialog.tsx";
import { Page, Scrollable } from "../../controls/page.tsx";
import { Empty, Loaded } from "../../controls/states.tsx";
import { useSession } from "../../shell/session.ts";
import { named } from "../../text/define.ts";
import { describeKind, StateBadge, TaskProgress } from "./task-progress.tsx";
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
    <Table.Tr style={{ whiteSpace: "nowrap" }}>
      <Table.Td>
        <Anchor component="button" onClick={show}>
          {title}
        </Anchor>
      </Table.Td>
      <Table.Td>{userName(task.user)}</Table.Td>
      <Table.Td>{formatTime(task.createdAt)}</Table.Td>
      <Table.Td>
        <StateBadge state={task.state} />
      </Table.Td>
      <Table.Td>{task.total !== null && t("progressOf", { done: task.done, total: task.total })}</Table.Td>
    </Table.Tr>
  );
}

export default function TasksPage(): ReactNode {
  const { me } = useSession();
  const [everyone, setEveryone] = useState(false);
  // Asking for ever would keep an unattended sign-in from running out.
  const poll = ({ items }: Collection<TaskSummary>): number | false =>
    items.some(({ finishedAt }) => !finishedAt) && 2000;
  const tasks = useGet("/tasks", { everyone }, { poll, keepPrevious: true });
  const toggle = (
    <Switch label={t("everyone")} checked={everyone} onChange={({ target }) => setEveryone(target.checked)} />
  );
  return (
    <Page title={t("title")} description={t("description")} width="reading" actions={me.type === "admin" && toggle}>
      <Paper withBorder>
        <Loaded query={tasks}>
          {({ items }) =>
            items.length === 0 ? (
              <Empty icon={IconListCheck} title={t("empty")} />
            ) : (
              <Scrollable label={t("title")}>
                <Table>
                  <Table.Thead>
                    <Table.Tr>
                      {(["task", "user", "started", "state", "progress"] as const).map((key) => (
                        <Table.Th key={key}>{t(key)}</Table.Th>
                      ))}
                    </Table.Tr>
                  </Table.Thead>
                  <Table.Tbody>
                    {items.map((task) => (
                      <TaskRow key={task.id} task={task} />
                    ))}
                  </Table.Tbody>
                </Table>
              </Scrollable>
            )
          }
        </Loaded>
      </Paper>
    </Page>
  );
}

import { Badge, Button, Group, Progress, Stack, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, Suspense, useEffect, useEffectEvent } from "react";
import type { TaskSummary, TaskView } from "../../model/api/platform/tasks.ts";
import { ApiError, api } from "../api/client.ts";
import { refresh, useAction } from "../api/hooks.ts";
import { features } from "../shell/feature.ts";
import { useSession } from "../shell/session.ts";
import { notifyProblem } from "./notify.tsx";
import { Loaded, Loading, ProblemAlert } from "./states.tsx";
import { t } from "./task-text.ts";

const POLL = 400;
const COLOURS = { queued: "gray", running: "brand", done: "green", failed: "red", cancelled: "yellow" } as const;

export function describeKind(kind: string) {
  return features.find((feature) => feature.tasks?.[kind])?.tasks?.[kind];
}

export function StateBadge({ state }: Pick<TaskSummary, "state">): ReactNode {
  return <Badge color={COLOURS[state]}>{t(`state.${state}`)}</Badge>;
}

function UnderWay({ task }: { task: TaskView }): ReactNode {
  const { me } = useSession();
  const { result: Result, live } = describeKind(task.kind) ?? {};
  const stop = useAction(() => api("POST /tasks/:id/cancel", { params: { id: task.id } }), {
    onError: notifyProblem,
    keepScreen: true,
  });
  return (
    <Stack gap="xs">
      <Group gap="xs">
        <StateBadge state={task.state} />
        <Text c="dimmed" flex={1}>
          {task.total !== null && t("progressOf", { done: task.done, total: task.total })}
        </Text>
        <Button variant="default" size="xs" loading={stop.isPending || stop.isSuccess} onClick={() => stop.mutate()}>
          {t("stop")}
        </Button>
      </Group>
      <Progress aria-label={t("progress")} value={task.total ? (100 * task.done) / task.total : 0} />
      <Suspense>{Result && live && task.user === me.id && !me.viewer && <Result task={task} />}</Suspense>
    </Stack>
  );
}

function Ended({ task }: { task: TaskView }): ReactNode {
  const { me } = useSession();
  const { result: Result, partial } = describeKind(task.kind) ?? {};
  if (task.user !== me.id || me.viewer) return <Text c="dimmed">{t("othersTask")}</Text>;
  const isCutShort = task.problem !== undefined || task.state === "cancelled";
  return (
    <Stack gap="sm">
      {task.problem && <ProblemAlert error={new ApiError(task.problem)} />}
      {!task.problem && (isCutShort || !Result) && <StateBadge state={task.state} />}
      <Suspense fallback={<Loading />}>{Result && (partial || !isCutShort) && <Result task={task} />}</Suspense>
    </Stack>
  );
}

/** A progress bar with Stop, and then the result that the task's feature declares. */
export function TaskProgress({ id, onEnded }: { id: string; onEnded?(task: TaskView): void }): ReactNode {
  const query = useQuery({
    queryKey: ["task", id],
    queryFn: () => api("GET /tasks/:id", { params: { id } }),
    refetchInterval: ({ state }) => (state.data?.finishedAt ? false : POLL),
  });
  const hasEnded = Boolean(query.data?.finishedAt);
  const announce = useEffectEvent(() => {
    if (query.data) onEnded?.(query.data);
    void refresh();
  });
  useEffect(() => {
    if (hasEnded) announce();
  }, [hasEnded]);
  return <Loaded query={query}>{(task) => (hasEnded ? <Ended task={task} /> : <UnderWay task={task} />)}</Loaded>;
}

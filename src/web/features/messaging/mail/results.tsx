import { Alert, Badge, Box, Button, Group, Stack, Table, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { MailOutcome, MailResults, MailState } from "../../../../model/api/messaging/mail.ts";
import type { TaskView } from "../../../../model/api/platform/tasks.ts";
import { useGet } from "../../../api/hooks.ts";
import { markedTitleOf, Restricted } from "../../../controls/record-link.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { t } from "./text.ts";

const PAGE = 100;
const POLL = 2000;

/** In the order of the result list: what needs attention comes first. */
const COLOURS: Record<MailState, string> = {
  failed: "red",
  "not-sent": "yellow",
  queued: "yellow",
  skipped: "gray",
  sent: "green",
};
const STATES = Object.keys(COLOURS) as MailState[];

export function Outcome({ state, reason, cause, code }: MailOutcome & { code?: number | null }): ReactNode {
  const why = cause ? t(`cause.${cause}`) : reason && t(`reason.${reason}`);
  const notes = [why, reason && state === "queued" && t("willRetry"), code && `(${code})`];
  return (
    <Group gap="xs" style={{ rowGap: 2 }}>
      <Badge color={COLOURS[state]} miw="fit-content">
        {t(`state.${state}`)}
      </Badge>
      {reason && <Text c="dimmed">{notes.filter(Boolean).join(" ")}</Text>}
    </Group>
  );
}

export function ResultTable({ items }: MailResults): ReactNode {
  const [shown, setShown] = useState(PAGE);
  const rows = STATES.flatMap((state) =>
    items.map((item, key) => ({ ...item, key })).filter((item) => item.state === state),
  );
  return (
    <Box
      role="group"
      aria-label={t("results")}
      tabIndex={0}
      mah={320}
      className="mantine-focus-auto"
      style={{ overflowY: "auto" }}
    >
      <Table>
        <Table.Thead>
          <Table.Tr>
            <Table.Th w="35%">{t("record")}</Table.Th>
            <Table.Th>{t("result")}</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.slice(0, shown).map(({ key, record, ...outcome }) => (
            <Table.Tr key={key}>
              <Table.Td style={{ overflowWrap: "anywhere" }}>
                {"restricted" in record ? <Restricted deleted={record.deleted} /> : markedTitleOf(record)}
              </Table.Td>
              <Table.Td>
                <Outcome {...outcome} />
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {rows.length > shown && (
        <Button variant="subtle" onClick={() => setShown(shown + PAGE)}>
          {common("showMore")}
        </Button>
      )}
    </Box>
  );
}

function ResultList({ id, isUnderWay }: { id: string; isUnderWay?: boolean }): ReactNode {
  const { formatTime } = useSession();
  const query = useGet("GET /mail/results/:id", { params: { id } }, { poll: isUnderWay && POLL });
  return (
    <Loaded query={query}>
      {({ items, pause }) => (
        <Stack gap="xs">
          {pause && (
            <Alert color="yellow" p="sm" title={t("pausedUntil", { time: formatTime(pause.until) })}>
              {t(`pause.${pause.reason}`)}
            </Alert>
          )}
          <Group gap="xs">
            {STATES.map((state) => ({ state, number: items.filter((item) => item.state === state).length }))
              .filter(({ number }) => number > 0 && items.length > 1)
              .map(({ state, number }) => (
                <Badge key={state} color={COLOURS[state]}>
                  {t("counted", { state: t(`state.${state}`), number })}
                </Badge>
              ))}
          </Group>
          <ResultTable items={items} />
        </Stack>
      )}
    </Loaded>
  );
}

export default function TaskResults({ task }: { task: TaskView }): ReactNode {
  return <ResultList id={task.id} isUnderWay={task.finishedAt === null} />;
}

import { ActionIcon, Box, Button, Text } from "@mantine/core";
import { IconCalendarEvent, IconCircleCheck, IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import type { Filter } from "../../../../model/filters.ts";
import { addDays, today, wallClock } from "../../../../model/time.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { usableColumns } from "../../../controls/fields/columns.ts";
import { writeFilters } from "../../../controls/filters/in-address.ts";
import { Link } from "../../../controls/link.tsx";
import { notifyDone, notifyProblem } from "../../../controls/notify.tsx";
import { Panel } from "../../../controls/page.tsx";
import { RecordLink, titleOf } from "../../../controls/record-link.tsx";
import { linkText } from "../../../controls/record-picker.tsx";
import { Rows } from "../../../controls/rows.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { withQuery } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { OWNED_BY_ME, phaseFilter } from "./filters.ts";
import { ShowAll } from "./show-all.tsx";
import { t } from "./text.ts";

const COMING = 8;
/** Kept few, so that a backlog never pushes today off the page. */
const OVERDUE = 3;

function When({ from }: { from: string | undefined }): ReactNode {
  const { company, formatDate } = useSession();
  if (!from) return <Text c="dimmed">{t("undated")}</Text>;
  const [day = "", time = ""] = wallClock(from, company.timeZone).split("T");
  const now = today(company.timeZone);
  const nearby = new Map([
    [now, t("today")],
    [addDays(now, 1), t("tomorrow")],
  ]);
  return (
    <>
      <Text fw={day === now ? 600 : undefined}>{nearby.get(day) ?? formatDate(day)}</Text>
      <Text size="xs" c={day < now ? "red" : "dimmed"}>
        {day < now ? t("overdue") : time.slice(0, 5)}
      </Text>
    </>
  );
}

function ActivityRow({ record }: { record: RecordView }): ReactNode {
  const phases = findRecordMenu(useSession().catalog, record.menu)?.phases;
  const title = titleOf(record);
  const finish = useAction(
    () => api("PATCH /records/:menu/:id", { params: { menu: "activity", id: record.id }, body: { phase: "done" } }),
    {
      onDone: () => notifyDone(t("markedDone", { title })),
      onError: notifyProblem,
    },
  );
  const canFinish = record.can.includes("edit") && phases?.some(({ key, retired }) => key === "done" && !retired);
  const label = t("markDone", { title });
  return (
    <li>
      <Box w={88} flex="none">
        <When from={record.values.from?.toString()} />
      </Box>
      <Box flex={1} miw={0}>
        <Text fw={500}>
          <RecordLink target={record} />
        </Text>
        <Text size="xs" lineClamp={2}>
          {linkText(record.links.record)}
        </Text>
      </Box>
      {canFinish && (
        <ActionIcon aria-label={label} title={label} loading={finish.isPending} onClick={() => finish.mutate()}>
          <IconCircleCheck size={18} />
        </ActionIcon>
      )}
    </li>
  );
}

/** The user's planned activities: the latest overdue ones, then from today on, then those without a date. */
export function MyActivities(): ReactNode {
  const session = useSession();
  const planned = [OWNED_BY_ME, ...phaseFilter(session.catalog, "activity", "is", ["planned"])];
  const isDated = usableColumns(session, "activity").some(({ key }) => key === "from");
  const now = today(session.company.timeZone);
  const ask = (when: Omit<Filter, "field">, sort: string, limit: number) => ({
    filters: [...planned, { field: "from", ...when }],
    columns: ["from"],
    sort,
    limit,
  });
  const params = { menu: "activity" };
  const everything = { filters: planned, limit: COMING };
  const parts = [
    useGet(
      "GET /records/:menu",
      { params, query: ask({ op: "at-most", value: addDays(now, -1) }, "-from", OVERDUE) },
      { enabled: isDated },
    ),
    useGet("GET /records/:menu", {
      params,
      query: isDated ? ask({ op: "at-least", value: now }, "from", COMING) : everything,
    }),
    useGet("GET /records/:menu", { params, query: ask({ op: "empty" }, "", OVERDUE) }, { enabled: isDated }),
  ];
  const [overdue = [], coming = [], undated = []] = parts.map(({ data }) => data?.items);
  const query = {
    data: parts.some(({ isLoading, error }) => isLoading || error)
      ? undefined
      : [...overdue.toReversed(), ...coming, ...undated],
    error: parts.find(({ error }) => error)?.error,
  };
  const addButton = session.may("activity", "new") && (
    <Button
      component={Link}
      href="/records/activity/new"
      variant="default"
      size="xs"
      leftSection={<IconPlus size={14} />}
    >
      {t("addActivity")}
    </Button>
  );
  const list = withQuery("/records/activity", { filters: writeFilters(planned), sort: isDated ? "from" : undefined });
  return (
    <Panel flush title={t("activities")} actions={addButton}>
      <Loaded query={query}>
        {(records) =>
          records.length === 0 ? (
            <Empty icon={IconCalendarEvent} title={t("noActivities")} />
          ) : (
            <Rows>
              {records.map((record) => (
                <ActivityRow key={record.id} record={record} />
              ))}
            </Rows>
          )
        }
      </Loaded>
      {parts.some(({ data }) => data?.next) && <ShowAll href={list} />}
    </Panel>
  );
}

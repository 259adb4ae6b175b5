import { Box, Button, Group, Text } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import type { Match } from "../../../../model/api/recruiting/process.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import type { Criterion } from "../../../../model/placement.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { CountBadge } from "../../../controls/count-badge.tsx";
import { allColumns } from "../../../controls/fields/columns.ts";
import { valueText } from "../../../controls/fields/field-value.tsx";
import { notifyDone, notifyProblem } from "../../../controls/notify.tsx";
import { Panel } from "../../../controls/page.tsx";
import { PhaseBadge, RecordLink, titleOf } from "../../../controls/record-link.tsx";
import { linkText } from "../../../controls/record-picker.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { type Session, useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { joinList } from "../../../text/define.ts";
import { t } from "./text.ts";

const STEP = 5;

interface Pair {
  job: RecordView;
  resume: RecordView;
}

/** A criterion with the values that met it. */
function reasonText(session: Session, criterion: Criterion, { job, resume }: Pair, skills: string[]): string {
  const shown = ({ menu, values }: RecordView, key: string): string => {
    const field = allColumns(session, menu).find((column) => column.key === key)?.field;
    return field && values[key] !== undefined ? valueText(session, field, values[key]) : "";
  };
  const wanted = shown(resume, "desiredSalary");
  const offered = [shown(job, "salaryMin"), shown(job, "salaryMax")].filter(Boolean).join("–");
  const value = {
    category: shown(job, "category"),
    area: shown(job, "area"),
    salary: wanted && offered && t("salaryFits", { wanted, offered }),
    skills: joinList(skills),
  }[criterion];
  const name = t(`criterion.${criterion}`);
  return value ? t("reason", { criterion: name, value }) : name;
}

function MatchRow({ match: { record, fits, skills, process }, pair }: { match: Match; pair: Pair }): ReactNode {
  const session = useSession();
  const start = useAction(
    () =>
      api("POST /records/:menu", {
        params: { menu: "process" },
        body: { values: { job: pair.job.id, resume: pair.resume.id } },
      }),
    {
      onDone: () => notifyDone(t("started")),
      onError: notifyProblem,
    },
  );
  return (
    <Group component="li" gap="xs" px="md" py="xs" style={{ borderBottom: "var(--border)" }}>
      <Box flex="1 1 240px" miw={0}>
        <Group gap="xs">
          <Text fw={500}>
            <RecordLink target={record} />
          </Text>
          <Text c="dimmed">{linkText(record.links.client)}</Text>
        </Group>
        <Group gap="2px 12px" mt={2}>
          {fits.map((criterion) => (
            <Group key={criterion} gap={4} wrap="nowrap" fz="xs" style={{ overflowWrap: "anywhere" }}>
              <IconCheck size={14} color="var(--mantine-color-green-text)" aria-hidden />
              {reasonText(session, criterion, pair, skills)}
            </Group>
          ))}
        </Group>
      </Box>
      {process && (
        <Group gap="xs">
          <PhaseBadge menu="process" phase={process.phase} />
          <RecordLink target={process}>{t("openProcess")}</RecordLink>
        </Group>
      )}
      {!process && session.may("process", "new") && (
        <Button
          variant="default"
          size="xs"
          aria-label={t("startWith", { title: titleOf(record) })}
          loading={start.isPending}
          onClick={() => start.mutate()}
        >
          {t("start")}
        </Button>
      )}
    </Group>
  );
}

function MatchList({ record, side }: { record: RecordView; side: keyof Pair }): ReactNode {
  const matches = useGet("GET /records/:menu/:id/matches", { params: { menu: record.menu, id: record.id } });
  const [shown, setShown] = useState(STEP);
  const pairWith = (other: RecordView): Pair =>
    side === "job" ? { job: record, resume: other } : { job: other, resume: record };
  return (
    <Panel flush title={t(`matches.${side}`)} beside={matches.data && <CountBadge total={matches.data.items.length} />}>
      <Loaded query={matches}>
        {({ items, compared }) => (
          <>
            <Box component="ul" m={0} p={0}>
              {items.slice(0, shown).map((match) => (
                <MatchRow key={match.record.id} match={match} pair={pairWith(match.record)} />
              ))}
            </Box>
            <Group justify="space-between" gap="xs" px="md" py="xs">
              {items.length === 0 && <Text>{t(compared.length > 0 ? "noMatches" : "nothingToCompare")}</Text>}
              {compared.length > 0 && (
                <Text size="xs" c="dimmed">
                  {t("compared", { criteria: joinList(compared.map((criterion) => t(`criterion.${criterion}`))) })}
                </Text>
              )}
              {items.length > shown && (
                <Button variant="subtle" size="xs" onClick={() => setShown(shown + STEP * 3)}>
                  {common("showMore")}
                </Button>
              )}
            </Group>
          </>
        )}
      </Loaded>
    </Panel>
  );
}

export default function MatchesPanel({ record }: { record: RecordView }): ReactNode {
  const { catalog, may } = useSession();
  const side = findRecordMenu(catalog, record.menu)?.key;
  if (side !== "job" && side !== "resume") return null;
  return may(side === "job" ? "resume" : "job", "list") && <MatchList record={record} side={side} />;
}

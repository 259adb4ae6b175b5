import { ActionIcon, Box, Group, Menu, Text } from "@mantine/core";
import { IconArrowsHorizontal } from "@tabler/icons-react";
import type { DragEvent, KeyboardEvent, ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { titleOf } from "../../../controls/record-link.tsx";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import classes from "./board.module.css";
import { ProcessSummary } from "./process-summary.tsx";
import { t } from "./text.ts";
import type { Moves } from "./use-moves.ts";

const STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowRight", 1],
]);

interface CardProps {
  record: RecordView;
  moves: Moves;
}

/** Arrows pick a phase and Enter saves it, so that passing over a phase writes no history and makes no Sales record. */
function MoveButton({ record, moves }: CardProps): ReactNode {
  const { phases, hold, drop, pending } = moves;
  const held = moves.held?.record.id === record.id ? moves.held : undefined;
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS.get(event.key);
    if (step) {
      const next = phases[Math.max(0, phases.findIndex(({ key }) => key === (held ?? record).phase) + step)];
      if (next) hold({ record, phase: next.key });
    } else if (held && event.key === "Enter") drop(held);
    else if (held && event.key === "Escape") hold(undefined);
    else return;
    event.preventDefault();
  };
  return (
    <Menu>
      <Menu.Target>
        <ActionIcon
          size={24}
          aria-label={t("move", { title: titleOf(record) })}
          // The card is drawn anew in its next column, and takes the focus along.
          autoFocus={pending?.record.id === record.id}
          onKeyDown={onKeyDown}
          onBlur={() => held && held.phase !== record.phase && hold(undefined)}
        >
          <IconArrowsHorizontal size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown miw={160}>
        <Menu.Label>{t("moveTo")}</Menu.Label>
        {phases.map(({ key, label }) => (
          <Menu.Item key={key} disabled={key === record.phase} onClick={() => drop({ record, phase: key })}>
            {named(label)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export function BoardCard({ record, moves, jobs }: CardProps & { jobs: RecordView[] }): ReactNode {
  const { userName, formatMoney, formatDate } = useSession();
  const { expectedFee, expectedDate } = record.values;
  const canMove = record.can.includes("edit");
  const lift = (event: DragEvent): void => {
    event.dataTransfer.effectAllowed = "move";
    // Some browsers start no drag without data.
    event.dataTransfer.setData("application/x-sekisho-record", record.id);
    moves.hold({ record, phase: record.phase });
  };
  const facts = [
    expectedFee && formatMoney(String(expectedFee)),
    expectedDate && formatDate(String(expectedDate)),
    userName(record.owner),
  ].filter(Boolean);
  return (
    <Box
      component="article"
      className={classes.card}
      aria-label={titleOf(record)}
      data-held={moves.held?.record.id === record.id || undefined}
      draggable={canMove}
      onDragStart={canMove ? lift : undefined}
      onDragEnd={() => moves.hold(undefined)}
    >
      <ProcessSummary record={record} jobs={jobs} />
      <Group gap={0} wrap="nowrap" align="flex-end" mt={4}>
        <Group flex={1} miw={0} gap="0 8px" pb={4} fz="xs" c="dimmed">
          {facts.map((fact) => (
            <Text key={String(fact)} span inherit truncate>
              {fact}
            </Text>
          ))}
        </Group>
        {canMove && <MoveButton record={record} moves={moves} />}
      </Group>
    </Box>
  );
}

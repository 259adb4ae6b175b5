import { Box, Button, Group, Title } from "@mantine/core";
import { type DragEvent, type ReactNode, useEffect, useRef, useState } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import type { BoardColumn as Column } from "../../../../model/api/recruiting/process.ts";
import type { Filter, Search } from "../../../../model/filters.ts";
import { usePages } from "../../../api/hooks.ts";
import { CountBadge } from "../../../controls/count-badge.tsx";
import { ShowMore } from "../../../controls/show-more.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import classes from "./board.module.css";
import { BoardCard } from "./board-card.tsx";
import { useJobs } from "./process-summary.tsx";
import type { Moves } from "./use-moves.ts";

const PAGE = 50;

interface ColumnProps {
  menu: string;
  search: Search;
  title: string;
  column: Column;
  moves: Moves;
}

function Cards({ items, column, moves }: ColumnProps & { items: RecordView[] }): ReactNode {
  const { pending } = moves;
  const others = items.filter(({ id }) => id !== pending?.record.id);
  const records = pending?.phase === column.phase ? [pending.record, ...others] : others;
  const jobs = useJobs(records);
  return records.map((record) => <BoardCard key={record.id} record={record} moves={moves} jobs={jobs} />);
}

/** An expanded column is loaded again from its first card, so that none is skipped when cards move in or out. */
function AllCards(props: ColumnProps): ReactNode {
  const { menu, search, column } = props;
  const inPhase: Filter =
    column.phase === null ? { field: "phase", op: "empty" } : { field: "phase", op: "is", value: column.phase };
  const pages = usePages("GET /records/:menu", {
    params: { menu },
    query: {
      q: search.q,
      filters: [...(search.filters ?? []), inPhase],
      sort: "-updatedAt",
      limit: PAGE,
    },
  });
  return (
    <>
      <Cards {...props} items={pages.data?.items ?? column.items} />
      <ProblemAlert error={pages.error} />
      <ShowMore query={pages} />
    </>
  );
}

export function BoardColumn(props: ColumnProps): ReactNode {
  const { title, column, moves } = props;
  const { phase, total, totalCapped, items, next } = column;
  const { held } = moves;
  const [isExpanded, setExpanded] = useState(false);
  const ref = useRef<HTMLElement>(null);
  const isOpen = held !== undefined && moves.phases.some(({ key }) => key === phase);
  const isTarget = isOpen && held.phase === phase && held.record.phase !== phase;
  useEffect(() => {
    if (isTarget) ref.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [isTarget]);

  const aim = (event: DragEvent): void => {
    if (!isOpen) return;
    event.preventDefault();
    if (held.phase !== phase) moves.hold({ ...held, phase });
  };
  const land = (event: DragEvent): void => {
    event.preventDefault();
    if (isOpen) moves.drop({ ...held, phase });
  };
  return (
    <Box
      component="section"
      ref={ref}
      aria-label={title}
      className={classes.column}
      data-target={isTarget || undefined}
      onDragEnter={aim}
      onDragOver={aim}
      onDrop={land}
    >
      <Group justify="space-between" gap={4} pl="xs" pr={4} py="xs">
        <Title order={2} fz="sm" miw={0}>
          {title}
        </Title>
        <CountBadge total={total} isCapped={totalCapped} />
      </Group>
      <div className={classes.cards}>
        {isExpanded ? <AllCards {...props} /> : <Cards {...props} items={items} />}
        {next && !isExpanded && (
          <Button variant="default" flex="none" mx="auto" onClick={() => setExpanded(true)}>
            {common("showMore")}
          </Button>
        )}
      </div>
    </Box>
  );
}

import { Button, Group, Switch, Text, VisuallyHidden } from "@mantine/core";
import { IconList } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type Filter, ME } from "../../../../model/filters.ts";
import { localProblem, rawText } from "../../../api/client.ts";
import { useGet } from "../../../api/hooks.ts";
import { FilterBar } from "../../../controls/filters/filter-bar.tsx";
import { parseFilters, writeFilters } from "../../../controls/filters/in-address.ts";
import { Link } from "../../../controls/link.tsx";
import { Page, Scrollable } from "../../../controls/page.tsx";
import { PausingSearchBox } from "../../../controls/search-box.tsx";
import { Loaded, ProblemPage } from "../../../controls/states.tsx";
import { useUrlState, withQuery } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { recordText, useMenu } from "../../records/index.ts";
import classes from "./board.module.css";
import { BoardColumn } from "./board-column.tsx";
import { SalesStatus } from "./sales-notice.tsx";
import { t } from "./text.ts";
import { useMoves } from "./use-moves.ts";

function isMine({ field, op, value }: Filter): boolean {
  return field === "owner" && op === "is" && String(value) === ME;
}

export default function BoardPage(): ReactNode {
  const { may } = useSession();
  const { key, label, stored } = useMenu();
  const [{ q, filters: filterText }, setUrl] = useUrlState();
  const board = useGet(
    "GET /records/:menu/board",
    { params: { menu: key }, query: { q, filters: rawText(filterText) } },
    { keepPrevious: true },
  );
  const moves = useMoves(stored.phases);
  if (stored.key !== "process") return <ProblemPage error={localProblem(404, "not-found")} />;
  if (board.error && !may(key, "list")) return <ProblemPage error={board.error} />;

  const filters = parseFilters(filterText);
  const setFilters = (next: Filter[]): void => setUrl({ filters: writeFilters(next) });
  const showMine = (only: boolean): void =>
    setFilters(
      only ? [...filters, { field: "owner", op: "is", value: [ME] }] : filters.filter((each) => !isMine(each)),
    );
  const phaseName = (phase: string | null): string => {
    const option = stored.phases.find((each) => each.key === phase);
    return option ? named(option.label) : t("noPhase");
  };
  const isBare = !q && filters.length === 0 && board.data?.columns.every(({ total }) => total === 0);
  const listButton = (
    <Button
      component={Link}
      href={withQuery(`/records/${key}`, { q, filters: filterText })}
      variant="default"
      leftSection={<IconList size={16} />}
    >
      {t("list")}
    </Button>
  );

  return (
    <Page title={t("boardOf", { menu: label })} description={isBare ? t("howToStart") : undefined} actions={listButton}>
      <Group gap="xs">
        <PausingSearchBox
          label={recordText("searchMenu", { menu: label })}
          value={q ?? ""}
          onChange={(next) => setUrl({ q: next })}
        />
        <FilterBar menu={key} filters={filters} onChange={setFilters} />
        <Switch
          ml={{ sm: "auto" }}
          label={t("onlyMine")}
          checked={filters.some(isMine)}
          onChange={({ target }) => showMine(target.checked)}
        />
      </Group>
      {moves.accepted && <SalesStatus key={moves.accepted.id} record={moves.accepted} onClose={moves.forgetAccepted} />}
      <Loaded query={board}>
        {({ columns }) => (
          <Scrollable label={t("board")}>
            <div className={classes.board}>
              {columns.map((column) => (
                <BoardColumn
                  key={column.phase}
                  menu={key}
                  search={{ q, filters }}
                  title={phaseName(column.phase)}
                  column={column}
                  moves={moves}
                />
              ))}
            </div>
          </Scrollable>
        )}
      </Loaded>
      {!isBare && may(key, "edit") && (
        <Text size="xs" c="dimmed" visibleFrom="sm">
          {t("howToMove")}
        </Text>
      )}
      <VisuallyHidden aria-live="polite">{moves.announcement}</VisuallyHidden>
    </Page>
  );
}

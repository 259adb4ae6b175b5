import { Badge, Button, Group, Paper } from "@mantine/core";
import { IconCheck, IconSearchOff, IconUserShare } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { problemOf, rawText } from "../../../../api/client.ts";
import { usePages } from "../../../../api/hooks.ts";
import { CountBadge } from "../../../../controls/count-badge.tsx";
import { allColumns, type Column } from "../../../../controls/fields/columns.ts";
import { FilterBar } from "../../../../controls/filters/filter-bar.tsx";
import { parseFilters, writeFilters } from "../../../../controls/filters/in-address.ts";
import { Page, Scrollable } from "../../../../controls/page.tsx";
import { PausingSearchBox } from "../../../../controls/search-box.tsx";
import { ShowMore } from "../../../../controls/show-more.tsx";
import { Empty, Loaded, ProblemPage } from "../../../../controls/states.tsx";
import type { ListState } from "../../../../shell/feature.ts";
import { useUrlState } from "../../../../shell/location.ts";
import { type Session, useSession } from "../../../../shell/session.ts";
import { Slot } from "../../../../shell/slot.tsx";
import { t } from "../text.ts";
import { type OpenMenu, useMenu } from "../use-menu.ts";
import { ColumnChooser } from "./column-chooser.tsx";
import { ListActions } from "./list-actions.tsx";
import { RecordTable } from "./record-table.tsx";
import { useColumns } from "./use-columns.ts";

/** It sorts by the first field of the title. */
function titleColumn(session: Session, { key, label, stored }: OpenMenu): Column {
  const first = allColumns(session, key).find((column) => column.key === stored.titleFields[0]);
  return {
    key: first?.key ?? "createdAt",
    type: "text",
    label: first && stored.titleFields.length === 1 ? first.label : label,
  };
}

export default function ListPage(): ReactNode {
  const session = useSession();
  const menu = useMenu();
  const [url, setUrl] = useUrlState();
  const [tickedIds, setTicked] = useState<string[]>([]);
  const { key, stored } = menu;
  const { offered, columns, choose } = useColumns(menu);
  const filters = parseFilters(url.filters);
  const extra = columns.filter(({ field }) => field && !field.list).map((column) => column.key);
  const shared = url.shared === "true" || undefined;
  const query = usePages("GET /records/:menu", {
    params: { menu: key },
    query: { q: url.q, filters: rawText(url.filters), shared, sort: url.sort, columns: extra },
  });

  // A refusal of one filter's field leaves the page standing, so that the filter can be removed.
  const problem = query.error && problemOf(query.error);
  if (problem?.status === 403 && !problem.permission?.includes(".field.")) return <ProblemPage error={query.error} />;

  const { items = [], total, totalCapped } = query.data ?? {};
  const shownIds = new Set(items.map(({ id }) => id));
  const ticked = tickedIds.filter((id) => shownIds.has(id));
  const list: ListState = {
    menu: key,
    search: { q: url.q, filters, shared },
    sort: url.sort,
    columns: [...new Set([...stored.titleFields, ...columns.map((column) => column.key)])],
    ticked,
    clearTicks: () => setTicked([]),
  };
  const scope = session.me.permissions[`${key}.list`];
  const isSearching = Boolean(url.q || url.filters || shared);
  const clear = (): void =>
    setUrl({ q: undefined, filters: undefined, shared: undefined, sort: undefined, saved: undefined });
  const count = total !== undefined && <CountBadge total={total} isCapped={totalCapped} />;
  const clearButton = (
    <Button variant="default" onClick={clear}>
      {t("clearSearch")}
    </Button>
  );

  return (
    <Page
      title={menu.label}
      beside={ticked.length > 0 ? <Badge color="brand">{t("ticked", { count: ticked.length })}</Badge> : count}
      description={scope && scope !== "all" ? t(`reach.${scope}`) : undefined}
      actions={<ListActions list={list} />}
    >
      <Group gap="xs">
        <PausingSearchBox
          label={t("searchMenu", { menu: menu.label })}
          value={url.q ?? ""}
          onChange={(q) => setUrl({ q })}
        />
        <FilterBar menu={key} filters={filters} onChange={(next) => setUrl({ filters: writeFilters(next) })} />
        <Button
          variant={shared ? "light" : "default"}
          aria-pressed={shared === true}
          leftSection={shared ? <IconCheck size={16} /> : <IconUserShare size={16} />}
          onClick={() => setUrl({ shared: shared ? undefined : "true" })}
        >
          {t("sharedWithMe")}
        </Button>
        <Group gap="xs" ml={{ sm: "auto" }}>
          <ColumnChooser offered={offered} chosen={columns.map((column) => column.key)} onChange={choose} />
          <Slot name="listTool" {...list} />
        </Group>
      </Group>
      <Loaded query={query}>
        {() => (
          <Paper withBorder style={{ overflow: "hidden" }}>
            {items.length > 0 && (
              <Scrollable label={menu.label}>
                <RecordTable
                  records={items}
                  title={titleColumn(session, menu)}
                  columns={columns}
                  ticked={ticked}
                  setTicked={setTicked}
                  sort={url.sort}
                  onSort={(sort) => setUrl({ sort })}
                />
              </Scrollable>
            )}
            {items.length === 0 && !isSearching && (
              <Empty title={t("noRecords")}>
                <Slot name="emptyList" {...list} />
              </Empty>
            )}
            {items.length === 0 && isSearching && (
              <Empty icon={IconSearchOff} title={t("noMatches")} hint={t("noMatchesHint")}>
                {clearButton}
              </Empty>
            )}
          </Paper>
        )}
      </Loaded>
      {problem && problem.status < 500 ? <Group>{clearButton}</Group> : <ShowMore query={query} />}
    </Page>
  );
}

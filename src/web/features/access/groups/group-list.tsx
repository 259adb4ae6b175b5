import { Box, Paper, Text } from "@mantine/core";
import { IconBan } from "@tabler/icons-react";
import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import type { GroupSummary } from "../../../../model/api/access/groups.ts";
import { matchesQuery } from "../../../../model/folding.ts";
import { Link } from "../../../controls/link.tsx";
import { SearchBox } from "../../../controls/search-box.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { common } from "../../../text/common.ts";
import { moveFocus } from "./arrows.ts";
import classes from "./groups.module.css";
import { groupPath } from "./paths.ts";
import { t } from "./text.ts";

/** The page is drawn anew for each group, and the list should stay as it was when one was chosen from it. */
let left: { chosen: string; query: string; scrollTop: number } | undefined;

export function GroupList({ groups, current }: { groups: GroupSummary[]; current?: string }): ReactNode {
  const [kept] = useState(() => (left?.chosen === current ? left : undefined));
  const [query, setQuery] = useState(kept?.query ?? "");
  // The tab and the menu carry over, so that groups can be compared one after another.
  const [{ tab, menu }] = useUrlState();
  const scroller = useRef<HTMLDivElement>(null);
  const found = groups.filter(({ name }) => matchesQuery(name, query));
  const tabStop = found.find(({ id }) => id === current) ?? found[0];

  useLayoutEffect(() => {
    const link = scroller.current?.querySelector<HTMLElement>("[aria-current]");
    scroller.current?.scrollTo({ top: kept?.scrollTop ?? (link?.offsetTop ?? 0) - 80 });
    if (kept) link?.focus({ preventScroll: true });
    left = undefined;
  }, [kept]);

  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const isInSearch = event.target instanceof HTMLInputElement;
    if (isInSearch && event.key === "Enter") scroller.current?.querySelector("a")?.click();
    else if (!isInSearch || event.key === "ArrowDown") moveFocus(event, "input, a");
  };
  return (
    <Paper component="nav" withBorder aria-label={t("groups")} className={classes.column} onKeyDown={onKeyDown}>
      <SearchBox m="xs" label={t("findGroup")} value={query} onChange={setQuery} />
      <Box ref={scroller} className={classes.scroller} px="xs" pb="xs">
        {found.map(({ id, name, people, hasDeny }) => (
          <Link
            key={id}
            href={groupPath(id, { tab, menu })}
            className={`${classes.entry} mantine-focus-auto`}
            aria-current={id === current ? "page" : undefined}
            tabIndex={id === tabStop?.id ? 0 : -1}
            onClick={() => {
              left = { chosen: id, query, scrollTop: scroller.current?.scrollTop ?? 0 };
            }}
          >
            <span className={classes.name} title={name}>
              {name}
            </span>
            {hasDeny && <IconBan size={13} color="var(--mantine-color-red-text)" title={t("hasDeny")} />}
            <span className={classes.figure} title={t("people", { count: people })}>
              {people.toLocaleString()}
            </span>
          </Link>
        ))}
        {found.length === 0 && (
          <Text c="dimmed" p="xs">
            {common("nothingFound")}
          </Text>
        )}
      </Box>
    </Paper>
  );
}

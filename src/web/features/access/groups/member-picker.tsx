import { Button, Center, Checkbox, Group, SegmentedControl, Stack, Text } from "@mantine/core";
import { IconArrowRight } from "@tabler/icons-react";
import { type KeyboardEvent, type ReactNode, useId, useMemo, useState } from "react";
import { SearchBox } from "../../../controls/search-box.tsx";
import { VirtualList } from "../../../controls/virtual-list.tsx";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { stepOf } from "./arrows.ts";
import { type Entry, EntryLines, isFound, ROW_HEIGHT } from "./directory.tsx";
import classes from "./groups.module.css";
import { t } from "./text.ts";
import type { Editing } from "./use-draft.ts";

const SEARCHES = ["departmentSearch", "userSearch"] as const;

interface MemberPickerProps extends Pick<Editing, "ticked" | "setTicked"> {
  /** Those who are not in the group yet. */
  candidates: Entry[];
  onAdd(entries: Entry[]): void;
}

/** What is ticked stays ticked from one search to the next, until it is added. */
export function MemberPicker({ candidates, ticked, setTicked, onAdd }: MemberPickerProps): ReactNode {
  const listId = useId();
  const hasDepartments = useSession().departments.size > 0;
  const [search, setSearch] = useState<(typeof SEARCHES)[number]>(hasDepartments ? "departmentSearch" : "userSearch");
  const [query, setQuery] = useState("");
  const [cursor, setCursor] = useState(0);
  const found = useMemo(
    () =>
      candidates.filter(
        (each) => (each.kind === "department") === (search === "departmentSearch") && isFound(each, query),
      ),
    [candidates, search, query],
  );
  const active = Math.min(cursor, found.length - 1);
  const tickedIds = new Set([...ticked].map(({ id }) => id));
  const isAllTicked = found.length > 0 && found.every(({ id }) => tickedIds.has(id));

  const tick = (entries: Entry[], isOn: boolean): void => {
    const ids = new Set(entries.map(({ id }) => id));
    setTicked(new Set([...[...ticked].filter(({ id }) => !ids.has(id)), ...(isOn ? entries : [])]));
  };
  const toggle = (index: number, isRange: boolean): void => {
    const from = isRange ? active : index;
    tick(found.slice(Math.min(from, index), Math.max(from, index) + 1), !tickedIds.has(found[index]?.id ?? ""));
    setCursor(index);
  };
  const add = (entries: Entry[]): void => {
    onAdd(entries);
    tick(entries, false);
  };
  const onListKey = (event: KeyboardEvent): void => {
    const next = stepOf(event.key, active, found.length);
    if (next !== undefined) setCursor(next);
    else if (event.key === " ") toggle(active, false);
    else if (event.key === "Enter") add(ticked.size > 0 ? [...ticked] : found.slice(active, active + 1));
    else return;
    event.preventDefault();
  };
  const onSearchKey = (event: KeyboardEvent): void => {
    if (event.key === "ArrowDown") document.getElementById(listId)?.focus();
    if (event.key !== "Enter" || found.length !== 1) return;
    add(found);
    setQuery("");
  };

  return (
    <Stack gap="xs" mih={0}>
      <SegmentedControl
        size="xs"
        h={32}
        aria-label={t("searchKind")}
        value={search}
        data={SEARCHES.map((value) => ({ value, label: t(value) }))}
        onChange={(next) => {
          setSearch(next);
          setQuery("");
          setCursor(0);
        }}
      />
      <SearchBox
        label={t(search === "userSearch" ? "findUser" : "findDepartment")}
        value={query}
        onKeyDown={onSearchKey}
        onChange={(next) => {
          setQuery(next);
          setCursor(0);
        }}
      />
      {found.length === 0 ? (
        <Center className={classes.frame}>
          <Text c="dimmed">{query ? common("nothingFound") : t("nobodyLeft")}</Text>
        </Center>
      ) : (
        <VirtualList
          id={listId}
          role="listbox"
          aria-label={t(search)}
          aria-multiselectable
          aria-activedescendant={`${listId}-${active}`}
          tabIndex={0}
          className={`${classes.frame} mantine-focus-never`}
          items={found}
          rowHeight={ROW_HEIGHT}
          active={active}
          onKeyDown={onListKey}
        >
          {(entry, index, style) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the list holds the focus and takes the keys.
            <div
              key={entry.id}
              id={`${listId}-${index}`}
              role="option"
              aria-selected={tickedIds.has(entry.id)}
              aria-setsize={found.length}
              aria-posinset={index + 1}
              data-active={index === active || undefined}
              className={classes.person}
              style={style}
              onClick={(event) => toggle(index, event.shiftKey)}
              onDoubleClick={() => add([entry])}
            >
              <Checkbox.Indicator size="xs" radius={4} checked={tickedIds.has(entry.id)} />
              <EntryLines entry={entry} />
            </div>
          )}
        </VirtualList>
      )}
      <Group gap="xs" justify="space-between" pl={11}>
        <Checkbox
          size="xs"
          label={t("tickAll", { count: found.length })}
          disabled={found.length === 0}
          checked={isAllTicked}
          onChange={() => tick(found, !isAllTicked)}
        />
        <Button
          variant="light"
          disabled={ticked.size === 0}
          rightSection={<IconArrowRight size={14} />}
          onClick={() => add([...ticked])}
        >
          {ticked.size > 0 ? t("addCount", { count: ticked.size }) : common("add")}
        </Button>
      </Group>
    </Stack>
  );
}

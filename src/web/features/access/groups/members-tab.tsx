import { ActionIcon, Badge, Box, Button, Center, Group, Stack, Text, Title } from "@mantine/core";
import { IconClock, IconUsersGroup, IconX } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import type { Member } from "../../../../model/api/access/groups.ts";
import { hasEnded, memberId } from "../../../../model/members.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { SearchBox } from "../../../controls/search-box.tsx";
import { Empty } from "../../../controls/states.tsx";
import { VirtualList } from "../../../controls/virtual-list.tsx";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { type Entry, EntryLines, isFound, ROW_HEIGHT, useDirectory } from "./directory.tsx";
import { withEntries, without } from "./draft.ts";
import classes from "./groups.module.css";
import { MemberPicker } from "./member-picker.tsx";
import { PeriodDialog, periodText } from "./period.tsx";
import { t } from "./text.ts";
import type { Editing, TabProps } from "./use-draft.ts";

interface MemberLineProps {
  member: Member;
  entry: Entry;
  onChange(member: Member): void;
  onRemove(): void;
}

function MemberLine({ member, entry, onChange, onRemove }: MemberLineProps): ReactNode {
  const period = periodText(useSession(), member);
  const { name } = entry;
  const editPeriod = (): void =>
    openDialog((close) => (
      <PeriodDialog name={name} start={member} onApply={(next) => onChange({ ...member, ...next })} close={close} />
    ));
  return (
    <>
      <EntryLines entry={entry}>
        {period && <Text span inherit c="brand" title={period}>{`${period} · `}</Text>}
      </EntryLines>
      {hasEnded(member) && <Badge>{t("ended")}</Badge>}
      <Group gap={0} wrap="nowrap">
        <ActionIcon
          color={period ? "brand" : "gray"}
          aria-label={t("periodOf", { name })}
          title={t("period")}
          onClick={editPeriod}
        >
          <IconClock size={16} />
        </ActionIcon>
        <ActionIcon aria-label={t("removeName", { name })} title={common("remove")} onClick={onRemove}>
          <IconX size={16} />
        </ActionIcon>
      </Group>
    </>
  );
}

type MembersTabProps = TabProps & Pick<Editing, "ticked" | "setTicked">;

export function MembersTab({ base, draft: { members }, change, ticked, setTicked }: MembersTabProps): ReactNode {
  const directory = useDirectory();
  const [query, setQuery] = useState("");
  const candidates = useMemo(() => {
    // Someone whose period has ended can be added again.
    const inGroup = new Set(members.filter((member) => !hasEnded(member)).map(memberId));
    return [...directory.values()].filter(({ id }) => !inGroup.has(id));
  }, [directory, members]);
  // Those just added come first, where they can be seen to have arrived.
  const rows = useMemo(() => {
    const saved = new Set(base.members.map(memberId));
    return members
      .flatMap((member) => {
        const entry = directory.get(memberId(member));
        return entry ? [{ member, entry, isNew: !saved.has(entry.id) }] : [];
      })
      .sort((a, b) => Number(b.isNew) - Number(a.isNew) || a.entry.rank - b.entry.rank);
  }, [directory, base.members, members]);
  const found = useMemo(() => rows.filter(({ entry }) => isFound(entry, query)), [rows, query]);

  const add = (entries: Entry[]): void => change({ members: withEntries(members, entries) });
  const remove = (gone: Member[]): void => change({ members: without(members, gone) });
  const replace = (old: Member, next: Member): void =>
    change({ members: members.map((each) => (each === old ? next : each)) });

  return (
    <div className={classes.members}>
      <MemberPicker {...{ candidates, ticked, setTicked }} onAdd={add} />
      <Stack gap="xs" mih={0}>
        <Group gap="xs" h={32}>
          <Title order={3}>{t("memberList")}</Title>
          <Badge>{members.length.toLocaleString()}</Badge>
        </Group>
        <SearchBox label={t("findMember")} value={query} onChange={setQuery} />
        {found.length === 0 ? (
          <Center className={classes.frame}>
            {members.length > 0 ? (
              <Text c="dimmed">{common("nothingFound")}</Text>
            ) : (
              <Empty icon={IconUsersGroup} title={t("noMembers")} hint={t("noMembersHint")} />
            )}
          </Center>
        ) : (
          <VirtualList
            role="list"
            aria-label={t("memberList")}
            className={classes.frame}
            items={found}
            rowHeight={ROW_HEIGHT}
          >
            {({ member, entry, isNew }, index, style) => (
              // Keyed by place, so that after a removal the focus is on the next member's button.
              <Box role="listitem" key={index} className={classes.person} style={style} data-new={isNew || undefined}>
                <MemberLine
                  member={member}
                  entry={entry}
                  onChange={(next) => replace(member, next)}
                  onRemove={() => remove([member])}
                />
              </Box>
            )}
          </VirtualList>
        )}
        <Group justify="flex-end" h={32}>
          {found.length > 1 && (
            <Button variant="subtle" color="gray" onClick={() => remove(found.map(({ member }) => member))}>
              {t("removeAll", { count: found.length })}
            </Button>
          )}
        </Group>
      </Stack>
    </div>
  );
}

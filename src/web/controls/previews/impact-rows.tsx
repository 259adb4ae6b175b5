import { Badge, Box, Group, Stack, Text } from "@mantine/core";
import { IconArrowRight, IconChevronRight } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import type { Impact, Shift } from "../../../model/api/access/previews.ts";
import { matchesQuery } from "../../../model/folding.ts";
import { useSession } from "../../shell/session.ts";
import { common } from "../../text/common.ts";
import { useFirstFew } from "../first-few.tsx";
import classes from "./previews.module.css";
import { t } from "./text.ts";
import { abbreviatePeople, editorOrder, permissionName } from "./wording.ts";

const FIRST = 50;
const MAX_NAMES = 200;

function ShiftLine({ shift: { permission, before, after, isGain, liftsDeny } }: { shift: Shift }): ReactNode {
  return (
    <Group gap={6} flex={1} miw={0}>
      <Text flex="1 1 160px">{permissionName(useSession().catalog, permission)}</Text>
      {liftsDeny && <Badge color="yellow">{t("denyLiftedBadge")}</Badge>}
      <Text c="dimmed" size="xs">
        {common(`scope.${before}`)}
      </Text>
      <IconArrowRight size={12} role="img" aria-label={t("becomes")} />
      <Badge color={isGain ? "green" : "red"}>{common(`scope.${after}`)}</Badge>
    </Group>
  );
}

/** Its detail is drawn only once it is opened. */
function Row({ summary, detail }: { summary: ReactNode; detail(): ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="mantine-focus-auto">
        <IconChevronRight size={14} aria-hidden />
        {summary}
      </summary>
      <Box pl={32} pr={10} pt={4} pb="xs">
        {isOpen && detail()}
      </Box>
    </details>
  );
}

function Rows<Item>({ items, children }: { items: Item[]; children(item: Item): ReactNode }): ReactNode {
  const [shown, more] = useFirstFew(items, FIRST);
  if (items.length === 0) return <Text c="dimmed">{common("nothingFound")}</Text>;
  return (
    <div className={classes.rows}>
      {shown.map(children)}
      {more}
    </div>
  );
}

interface RowsProps {
  impact: Impact;
  query: string;
}

/** Places in `shifts`, in the order of the permission editor. */
function useEditorOrder({ shifts }: Impact): (a: number, b: number) => number {
  const { catalog } = useSession();
  return useMemo(() => {
    const order = editorOrder(catalog);
    return (a, b) => order(shifts[a]?.permission ?? "", shifts[b]?.permission ?? "");
  }, [catalog, shifts]);
}

export function ByPermission({ impact, query }: RowsProps): ReactNode {
  const { catalog, userName } = useSession();
  const inOrder = useEditorOrder(impact);
  const found = [...impact.shifts.entries()]
    .filter(([, { permission }]) => matchesQuery(permissionName(catalog, permission), query))
    .sort(([a], [b]) => inOrder(a, b));
  const peopleAt = (place: number): string[] =>
    impact.cohorts.flatMap(({ users, shifts }) => (shifts.includes(place) ? users.map(userName) : [])).sort();
  return (
    <Rows items={found}>
      {([place, shift]) => (
        <Row
          key={place}
          summary={
            <>
              <ShiftLine shift={shift} />
              <Text c="dimmed" size="xs" miw={72} ta="right">
                {t("people", { count: shift.people })}
              </Text>
            </>
          }
          detail={() => <Text c="dimmed">{abbreviatePeople(peopleAt(place), MAX_NAMES)}</Text>}
        />
      )}
    </Rows>
  );
}

export function ByPerson({ impact, query }: RowsProps): ReactNode {
  const { userName } = useSession();
  const inOrder = useEditorOrder(impact);
  const found = impact.cohorts
    .flatMap(({ users, shifts }) => users.map((id) => ({ id, name: userName(id), places: shifts })))
    .filter(({ name }) => matchesQuery(name, query))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  return (
    <Rows items={found}>
      {({ id, name, places }) => {
        const shifts = places.toSorted(inOrder).flatMap((place) => impact.shifts[place] ?? []);
        const gains = shifts.filter(({ isGain }) => isGain).length;
        return (
          <Row
            key={id}
            summary={
              <>
                <Text flex={1}>{name}</Text>
                {gains > 0 && <Badge color="green">{`+${gains}`}</Badge>}
                {gains < shifts.length && <Badge color="red">{`−${shifts.length - gains}`}</Badge>}
              </>
            }
            detail={() => (
              <Stack gap={4}>
                {shifts.map((shift) => (
                  <ShiftLine key={shift.permission} shift={shift} />
                ))}
              </Stack>
            )}
          />
        );
      }}
    </Rows>
  );
}

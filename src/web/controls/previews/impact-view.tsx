import { Alert, Box, Group, Paper, SegmentedControl, SimpleGrid, Stack, Text, ThemeIcon } from "@mantine/core";
import { IconAlertTriangle, IconEqual, IconLockOpen, IconMinus, IconPlus, IconSitemap } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { DepartmentShift, FullImpact, Impact, Shift } from "../../../model/api/access/previews.ts";
import { useSession } from "../../shell/session.ts";
import { useFirstFew } from "../first-few.tsx";
import { SearchBox } from "../search-box.tsx";
import { ByPermission, ByPerson } from "./impact-rows.tsx";
import { t } from "./text.ts";
import { abbreviateList, abbreviatePeople, abbreviatePermissions } from "./wording.ts";

const SIDES = {
  gaining: { color: "green", Sign: IconPlus, nobody: "nobodyGains" },
  losing: { color: "red", Sign: IconMinus, nobody: "nobodyLoses" },
} as const;

function permissionsIn(shifts: Shift[]): string[] {
  return [...new Set(shifts.map(({ permission }) => permission))];
}

function Total({ impact, side }: { impact: Impact; side: keyof typeof SIDES }): ReactNode {
  const { color, Sign, nobody } = SIDES[side];
  const count = impact[side];
  const shifts = impact.shifts.filter(({ isGain }) => isGain === (side === "gaining"));
  return (
    <Paper withBorder p="xs" radius="sm">
      <Group gap="xs" wrap="nowrap" h="100%">
        <ThemeIcon variant="light" color={count > 0 ? color : "gray"} radius="xl">
          <Sign size={16} aria-hidden />
        </ThemeIcon>
        {count > 0 ? (
          <Box>
            <Text fw={600}>{t(side, { count })}</Text>
            <Text c="dimmed" size="xs">
              {t("permissions", { count: permissionsIn(shifts).length })}
            </Text>
          </Box>
        ) : (
          <Text c="dimmed">{t(nobody)}</Text>
        )}
      </Group>
    </Paper>
  );
}

/** What is easy to miss in a long list: the administrator's own losses, and what a Deny was holding back. */
export function ImpactWarnings({ impact }: { impact: Impact }): ReactNode {
  const { me, catalog } = useSession();
  const own = impact.cohorts.find(({ users }) => users.includes(me.id))?.shifts ?? [];
  const ownLosses = impact.shifts.filter(({ isGain }, place) => !isGain && own.includes(place));
  const lifted = impact.shifts.filter(({ liftsDeny }) => liftsDeny);
  const names = (shifts: Shift[]): string => abbreviatePermissions(catalog, permissionsIn(shifts));
  return (
    <>
      {ownLosses.length > 0 && (
        <Alert color="red" p="sm" icon={<IconAlertTriangle size={16} />} title={t("ownLoss")}>
          {names(ownLosses)}
        </Alert>
      )}
      {lifted.length > 0 && (
        <Alert color="yellow" p="sm" icon={<IconLockOpen size={16} />} title={t("denyLifted")}>
          {names(lifted)}
        </Alert>
      )}
    </>
  );
}

function Shifts({ impact, children }: { impact: Impact; children?: ReactNode }): ReactNode {
  const [view, setView] = useState<"byPermission" | "byPerson">("byPermission");
  const [query, setQuery] = useState("");
  if (impact.shifts.length === 0) {
    return (
      <Alert color="gray" p="sm" icon={<IconEqual size={16} />} role="note">
        {t("noChange")}
      </Alert>
    );
  }
  const Rows = view === "byPerson" ? ByPerson : ByPermission;
  return (
    <Stack gap="sm">
      <SimpleGrid cols={2} spacing="xs">
        <Total impact={impact} side="gaining" />
        <Total impact={impact} side="losing" />
      </SimpleGrid>
      {children}
      <Group gap="xs">
        <SegmentedControl
          size="xs"
          aria-label={t("view")}
          value={view}
          onChange={(next) => {
            setView(next);
            setQuery("");
          }}
          data={(["byPermission", "byPerson"] as const).map((value) => ({ value, label: t(value) }))}
        />
        <SearchBox
          flex="1 1 160px"
          label={t(view === "byPerson" ? "findPerson" : "findPermission")}
          value={query}
          onChange={setQuery}
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        />
      </Group>
      <Rows impact={impact} query={query} />
    </Stack>
  );
}

function DepartmentShifts({ shifts }: { shifts: DepartmentShift[] }): ReactNode {
  const { userName, departments } = useSession();
  const [shown, more] = useFirstFew(shifts, 5);
  if (shifts.length === 0) return null;
  const line = (side: "gained" | "lost", ids: string[]): ReactNode => {
    const names = abbreviateList(ids.map((id) => departments.get(id)?.name ?? t("deletedDepartment")).sort());
    return ids.length > 0 && <Text>{t(`departments.${side}`, { names })}</Text>;
  };
  return (
    <Alert color="gray" p="sm" role="note" icon={<IconSitemap size={16} />} title={t("departments")}>
      <Stack gap={6}>
        {shown.map(({ users, gained, lost }) => (
          <Box key={users[0]}>
            <Text fw={500}>{abbreviatePeople(users.map(userName).sort())}</Text>
            {line("gained", gained)}
            {line("lost", lost)}
          </Box>
        ))}
        {more}
      </Stack>
    </Alert>
  );
}

/** The rows that someone gains without being able to do more, because another row holds the action back. */
function idleGains({ shifts, inEffect }: FullImpact): string[] {
  const gaining = (among: Shift[], key: string): number =>
    among.reduce((sum, { permission, isGain, people }) => sum + (isGain && permission === key ? people : 0), 0);
  return permissionsIn(shifts).filter((key) => gaining(shifts, key) > gaining(inEffect.shifts, key));
}

/** Who gains and who loses what, in effect. `children` stand between the totals and the detail. */
export function ImpactView({ impact, children }: { impact: FullImpact; children?: ReactNode }): ReactNode {
  const { catalog } = useSession();
  const { inEffect } = impact;
  const idle = idleGains(impact);
  return (
    <Stack gap="sm">
      <DepartmentShifts shifts={inEffect.departments} />
      {(inEffect.shifts.length > 0 || inEffect.departments.length === 0) && (
        <Shifts impact={inEffect}>{children}</Shifts>
      )}
      {idle.length > 0 && <Text c="dimmed">{t("heldBack", { names: abbreviatePermissions(catalog, idle) })}</Text>}
    </Stack>
  );
}

import { Alert, Box, Group, Paper, SegmentedControl, SimpleGrid, Stack, Text, ThemeIcon } from "@mantine/core";
import { IconAlertTriangle, IconEqual, IconLockOpen, IconMinus, IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Impact, Shift } from "../../../model/api/access/previews.ts";
import { useSession } from "../../shell/session.ts";
import { SearchBox } from "../search-box.tsx";
import { ByPermission, ByPerson } from "./impact-rows.tsx";
import { t } from "./text.ts";
import { abbreviatePermissions } from "./wording.ts";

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

/** Who gains and who loses what. `children` stand between the totals and the detail. */
export function ImpactView({ impact, children }: { impact: Impact; children?: ReactNode }): ReactNode {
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

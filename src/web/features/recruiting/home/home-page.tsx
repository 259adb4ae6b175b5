import { Button, Group, Paper, SimpleGrid } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { wallClock } from "../../../../model/time.ts";
import { Link } from "../../../controls/link.tsx";
import { MenuIcon } from "../../../controls/menu-icon.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Empty } from "../../../controls/states.tsx";
import { destination } from "../../../shell/navigation.tsx";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { language, named } from "../../../text/define.ts";
import { FirstSteps } from "./first-steps.tsx";
import { MyActivities } from "./my-activities.tsx";
import { MyProcesses } from "./my-processes.tsx";
import { t } from "./text.ts";

function partOfDay(timeZone: string): "morning" | "afternoon" | "evening" {
  const hour = Number(wallClock(Date.now(), timeZone).slice(11, 13));
  if (hour < 4 || hour >= 18) return "evening";
  return hour < 12 ? "morning" : "afternoon";
}

/** For a user whose work is neither processes nor activities. */
function MyMenus(): ReactNode {
  const session = useSession();
  const menus = session.catalog.menus.flatMap((menu) => {
    const href = destination(session, menu);
    return href ? [{ ...menu, href }] : [];
  });
  if (menus.length === 0) {
    return (
      <Paper withBorder>
        <Empty icon={IconLock} title={t("noMenus")} hint={t("noMenusHint")} />
      </Paper>
    );
  }
  return (
    <Panel title={t("yourMenus")}>
      <Group gap="xs">
        {menus.map(({ key, label, href }) => (
          <Button key={key} component={Link} href={href} variant="default" leftSection={<MenuIcon menu={key} />}>
            {named(label)}
          </Button>
        ))}
      </Group>
    </Panel>
  );
}

export default function HomePage(): ReactNode {
  const { me, company, may } = useSession();
  const { timeZone } = company;
  const date = new Intl.DateTimeFormat(language(), { dateStyle: "full", timeZone }).format();
  const [hasProcesses, hasActivities] = [may("process", "list"), may("activity", "list")];
  return (
    <Page title={common("home")} description={`${date} · ${t(partOfDay(timeZone), { name: me.name })}`} width="reading">
      {me.type === "admin" && <FirstSteps />}
      <SimpleGrid minColWidth="min(100%, 380px)" autoFlow="auto-fit" style={{ alignItems: "start" }}>
        {hasActivities && <MyActivities />}
        {hasProcesses && <MyProcesses />}
        {!hasProcesses && !hasActivities && <MyMenus />}
      </SimpleGrid>
    </Page>
  );
}

import { Anchor, Box, Button, Text } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconCircleCheckFilled, IconCircleDashed } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Collection } from "../../../model/api/common.ts";
import { useGet } from "../../api/hooks.ts";
import { Link } from "../../controls/link.tsx";
import { Panel } from "../../controls/page.tsx";
import { useSession } from "../../shell/session.ts";
import classes from "./home.module.css";
import { t } from "./text.ts";

/** Unknown while it loads, and for an administrator who does not see all of the menu. */
function useHasRecords(menu: string): boolean | undefined {
  const enabled = useSession().me.permissions[`${menu}.list`] === "all";
  const { data } = useGet<Collection<unknown>>(`/records/${menu}`, { limit: 1 }, { enabled });
  return data && data.items.length > 0;
}

function Steps({ onHide }: { onHide(): void }): ReactNode {
  const { users, company } = useSession();
  const [client, person] = [useHasRecords("client"), useHasRecords("person")];
  const isEmpty = client === false || person === false;
  const groups = useGet<Collection<unknown>>("/groups", undefined, { enabled: isEmpty }).data?.items;
  if (!isEmpty || !groups) return null;
  // Set-up takes the browser's time zone but leaves the currency at yen, which suits Japan alone.
  const isLocalized = company.timeZone === "Asia/Tokyo" || (company.timeZone !== "UTC" && company.currency !== "JPY");
  const steps = [
    { key: "company", href: "/settings/company", isDone: isLocalized },
    { key: "users", href: "/settings/users", isDone: users.size > 1 },
    { key: "groups", href: "/settings/groups", isDone: groups.length > 1 },
    { key: "client", href: "/records/client", isDone: client },
    { key: "person", href: "/records/person", isDone: person },
  ] as const;
  const hide = (
    <Button variant="subtle" color="gray" size="xs" onClick={onHide}>
      {t("hideSteps")}
    </Button>
  );
  return (
    <Panel flush title={t("firstSteps")} description={t("firstStepsHint")} actions={hide}>
      <ol className={classes.rows}>
        {steps.map(({ key, href, isDone }) => (
          <li key={key}>
            {isDone ? (
              <IconCircleCheckFilled
                size={20}
                color="var(--mantine-color-green-text)"
                role="img"
                aria-label={t("stepDone")}
              />
            ) : (
              <IconCircleDashed size={20} color="var(--mantine-color-dimmed)" aria-hidden />
            )}
            <Box>
              <Anchor component={Link} href={href} fw={500}>
                {t(`step.${key}`)}
              </Anchor>
              <Text c="dimmed">{t(`hint.${key}`, { timeZone: company.timeZone, currency: company.currency })}</Text>
            </Box>
          </li>
        ))}
      </ol>
    </Panel>
  );
}

/** For an administrator, until the company has both clients and candidates. */
export function FirstSteps(): ReactNode {
  const key = `sekisho-first-steps-hidden ${useSession().me.id}`;
  const [isHidden, setHidden] = useLocalStorage({ key, defaultValue: false, getInitialValueInEffect: false });
  return !isHidden && <Steps onHide={() => setHidden(true)} />;
}

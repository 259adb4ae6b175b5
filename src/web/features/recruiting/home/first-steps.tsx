import { Anchor, Box, Button, Text } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconCircleCheckFilled, IconCircleDashed } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useEffect } from "react";
import { useGet } from "../../../api/hooks.ts";
import { Link } from "../../../controls/link.tsx";
import { Panel } from "../../../controls/page.tsx";
import { Rows } from "../../../controls/rows.tsx";
import { useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";

/** Unknown while it loads, and for an administrator who does not see all of the menu. */
function useHasRecords(menu: string): boolean | undefined {
  const enabled = useSession().me.permissions[`${menu}.list`] === "all";
  const { data } = useGet("GET /records/:menu", { params: { menu }, query: { limit: 1 } }, { enabled });
  return data && data.items.length > 0;
}

function Steps({ onHide }: { onHide(): void }): ReactNode {
  const { users, company } = useSession();
  const [client, person] = [useHasRecords("client"), useHasRecords("person")];
  const groups = useGet("GET /groups").data?.items;
  const hasMail = useGet("GET /mail/status").data?.ready;
  const hasGroups = groups && groups.length > 1;
  const isUnderWay = Boolean(client && person && hasGroups);
  useEffect(() => {
    if (isUnderWay) onHide();
  }, [isUnderWay, onHide]);
  if (!groups || ![client, person, hasGroups].includes(false)) return null;
  // A company that was made from the environment has been asked nothing, and starts with UTC and yen.
  const isLocalized = company.timeZone === "Asia/Tokyo" || (company.timeZone !== "UTC" && company.currency !== "JPY");
  const steps = [
    { key: "company", href: "/settings/company", isDone: isLocalized },
    { key: "users", href: "/settings/users", isDone: users.size > 1 },
    { key: "groups", href: "/settings/groups", isDone: hasGroups },
    { key: "client", href: "/records/client", isDone: client },
    { key: "person", href: "/records/person", isDone: person },
    { key: "mail", href: "/settings/company", isDone: hasMail },
  ] as const;
  const hide = (
    <Button variant="subtle" color="gray" size="xs" onClick={onHide}>
      {t("hideSteps")}
    </Button>
  );
  return (
    <Panel flush title={t("firstSteps")} actions={hide}>
      <Rows>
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
      </Rows>
    </Panel>
  );
}

/** For an administrator, until the company has clients, candidates and a security group of its own. */
export function FirstSteps(): ReactNode {
  const key = `sekisho-first-steps-hidden ${useSession().me.id}`;
  const [isHidden, setHidden] = useLocalStorage({ key, defaultValue: false, getInitialValueInEffect: false });
  return !isHidden && <Steps onHide={() => setHidden(true)} />;
}

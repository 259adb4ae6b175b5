import { Badge, Group, Paper, Stack, Switch, Table, Text } from "@mantine/core";
import { IconCalendarSearch, IconUserOff } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { PastAccess as Answer } from "../../../model/api/history.ts";
import { path } from "../../api/client.ts";
import { useGet } from "../../api/hooks.ts";
import { UserSelect } from "../../controls/directory-selects.tsx";
import { TimeInput } from "../../controls/fields/typed-inputs.tsx";
import { Scrollable } from "../../controls/page.tsx";
import { Empty, Loaded } from "../../controls/states.tsx";
import { useUrlState } from "../../shell/location.ts";
import { useSession } from "../../shell/session.ts";
import { common } from "../../text/common.ts";
import { listed } from "../../text/define.ts";
import { editorOrder, permissionName } from "../previews/wording.ts";
import { t } from "./text.ts";

function Decisions({ answer: { revision, status, groups, items } }: { answer: Answer }): ReactNode {
  const { catalog } = useSession();
  const [onlyAllowed, setOnlyAllowed] = useState(false);
  if (status !== "active") return <Empty icon={IconUserOff} title={t(`${status}Then`)} />;
  const order = editorOrder(catalog);
  const shown = items
    .filter(({ scope }) => !onlyAllowed || scope !== "none")
    .sort((a, b) => order(a.permission, b.permission));
  return (
    <>
      <Group px="sm" py="xs" justify="space-between" style={{ borderBottom: "var(--border)" }}>
        <Text>{t("groupsThen", { number: revision, names: listed(groups) || common("none") })}</Text>
        <Switch label={t("onlyAllowed")} checked={onlyAllowed} onChange={() => setOnlyAllowed(!onlyAllowed)} />
      </Group>
      <Scrollable label={t("tab.past")}>
        <Table verticalSpacing={4} miw={560}>
          <Table.Thead>
            <Table.Tr>
              {(["permission", "scope", "allowedBy", "deniedBy"] as const).map((key) => (
                <Table.Th key={key}>{t(key)}</Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {shown.map(({ permission, scope, allowedBy, deniedBy }) => (
              <Table.Tr key={permission}>
                <Table.Td>{permissionName(catalog, permission)}</Table.Td>
                <Table.Td>
                  <Badge color={scope === "none" ? "red" : "green"}>{common(`scope.${scope}`)}</Badge>
                </Table.Td>
                <Table.Td>{listed(allowedBy)}</Table.Td>
                <Table.Td>{listed(deniedBy)}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Scrollable>
    </>
  );
}

export function PastAccess(): ReactNode {
  const [{ user = "" }, setUrl] = useUrlState();
  const [at, setAt] = useState<string | null>(() => new Date().toISOString());
  const isComplete = user !== "" && Boolean(at?.endsWith("Z"));
  const answer = useGet<Answer>(path`/users/${user}/past-access`, { at }, { enabled: isComplete, keepPrevious: true });
  return (
    <Stack>
      <Group gap="xs">
        <UserSelect
          w={280}
          label={t("user")}
          value={user || null}
          onChange={(next) => setUrl({ user: next ?? undefined })}
        />
        <TimeInput label={t("at")} value={at} onChange={setAt} />
      </Group>
      <Paper withBorder>
        {isComplete ? (
          <Loaded query={answer}>{(loaded) => <Decisions answer={loaded} />}</Loaded>
        ) : (
          <Empty icon={IconCalendarSearch} title={t("choose")} hint={t("chooseHint")} />
        )}
      </Paper>
    </Stack>
  );
}

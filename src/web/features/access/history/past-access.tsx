import { Badge, Group, Paper, Stack, Switch, Table, Text } from "@mantine/core";
import { IconCalendarSearch, IconUserOff } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { PastAccess as Answer } from "../../../../model/api/access/history.ts";
import { useGet } from "../../../api/hooks.ts";
import { UserSelect } from "../../../controls/directory-selects.tsx";
import { TimeInput } from "../../../controls/fields/typed-inputs.tsx";
import { editorOrder, permissionName } from "../../../controls/previews/wording.ts";
import { StackingTable } from "../../../controls/stacking-table.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { joinList } from "../../../text/define.ts";
import { t as explainText } from "../explain/text.ts";
import { t } from "./text.ts";

function DecisionRow({ decision }: { decision: Answer["items"][number] }): ReactNode {
  const { catalog } = useSession();
  const { permission, effective, limitedBy, allowedBy, deniedBy } = decision;
  const isBlank = effective === "none" && deniedBy.length === 0;
  const color = effective === "none" ? "red" : "green";
  return (
    <Table.Tr>
      <Table.Td>
        {permissionName(catalog, permission)}
        {limitedBy && (
          <Text size="xs" c="dimmed">
            {explainText("limitedBy", { permission: permissionName(catalog, limitedBy) })}
          </Text>
        )}
      </Table.Td>
      <Table.Td>
        {isBlank ? <Badge>{t("notAllowed")}</Badge> : <Badge color={color}>{common(`scope.${effective}`)}</Badge>}
      </Table.Td>
      <Table.Td data-label={t("allowedBy")}>{joinList(allowedBy)}</Table.Td>
      <Table.Td data-label={t("deniedBy")}>{joinList(deniedBy)}</Table.Td>
    </Table.Tr>
  );
}

function Decisions({ answer: { revision, status, groups, items } }: { answer: Answer }): ReactNode {
  const { catalog } = useSession();
  const [onlyAllowed, setOnlyAllowed] = useState(false);
  if (status !== "active") return <Empty icon={IconUserOff} title={t(`${status}Then`)} />;
  const order = editorOrder(catalog);
  const shown = items
    .filter(({ effective }) => !onlyAllowed || effective !== "none")
    .sort((a, b) => order(a.permission, b.permission));
  return (
    <>
      <Group px="sm" py="xs" justify="space-between" style={{ borderBottom: "var(--border)" }}>
        <Text>{t("groupsThen", { number: revision, names: joinList(groups) || common("none") })}</Text>
        <Switch label={t("onlyAllowed")} checked={onlyAllowed} onChange={() => setOnlyAllowed(!onlyAllowed)} />
      </Group>
      <StackingTable
        label={t("tab.past")}
        columns={[
          { heading: t("permission"), minWidth: 200 },
          { heading: t("scope") },
          { heading: t("allowedBy"), minWidth: 140 },
          { heading: t("deniedBy"), minWidth: 140 },
        ]}
      >
        {shown.map((decision) => (
          <DecisionRow key={decision.permission} decision={decision} />
        ))}
      </StackingTable>
    </>
  );
}

export function PastAccess(): ReactNode {
  const [{ user = "" }, setUrl] = useUrlState();
  const [at, setAt] = useState<string | null>(() => new Date().toISOString());
  const isComplete = user !== "" && Boolean(at?.endsWith("Z"));
  const answer = useGet(
    "GET /users/:id/past-access",
    { params: { id: user }, query: { at: at ?? "" } },
    { enabled: isComplete, keepPrevious: true },
  );
  return (
    <Stack>
      <Group gap="xs">
        <UserSelect
          w={{ base: "100%", xs: 280 }}
          placeholder={common("typeToSearch")}
          label={t("user")}
          value={user || null}
          onChange={(next) => setUrl({ user: next ?? undefined })}
        />
        <TimeInput w={{ base: "100%", xs: "auto" }} label={t("at")} value={at} onChange={setAt} />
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

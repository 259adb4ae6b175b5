import { Anchor, Badge, Box, Group, Paper, Table, Text } from "@mantine/core";
import { IconUserOff } from "@tabler/icons-react";
import type { UseInfiniteQueryResult } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { Decision, Holders } from "../../../../model/api/access/explain.ts";
import { usePages } from "../../../api/hooks.ts";
import { Link } from "../../../controls/link.tsx";
import { permissionName } from "../../../controls/previews/wording.ts";
import { PausingSearchBox } from "../../../controls/search-box.tsx";
import { ShowMore } from "../../../controls/show-more.tsx";
import { StackingTable } from "../../../controls/stacking-table.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { boxPath } from "../groups/paths.ts";
import { accessPath } from "./paths.ts";
import { t } from "./text.ts";
import { MembershipPaths } from "./ways.tsx";

interface HolderProps {
  decision: Decision;
  groupNames: Holders["groupNames"];
  onLeave?(): void;
}

function Holder({ decision, groupNames, onLeave }: HolderProps): ReactNode {
  const { catalog, users, userName } = useSession();
  const { user, permission, effective, limitedBy, allowedBy, reason, onRecord } = decision;
  return (
    <Table.Tr style={{ verticalAlign: "top" }}>
      <Table.Td>
        <Group gap={6}>
          <Anchor component={Link} href={accessPath(user)} fw={500} onClick={onLeave}>
            {userName(user)}
          </Anchor>
          {users.get(user)?.kind === "app" && <Badge>{t("app")}</Badge>}
        </Group>
      </Table.Td>
      <Table.Td>
        <Badge color={effective === "all" ? "green" : "brand"} miw="max-content">
          {reason === "administrator" ? t("cell.yes") : common(`scope.${effective}`)}
        </Badge>
      </Table.Td>
      <Table.Td data-line>
        {reason === "administrator" && t("administrator")}
        {onRecord && onRecord !== "in-scope" && <Text mb={2}>{t(`onRecord.${onRecord}`)}</Text>}
        {allowedBy.map(({ group, via }) => (
          <Group key={group} gap="0 8px" mih={24} mt={-2}>
            <Anchor component={Link} href={boxPath(group, permission)} onClick={onLeave}>
              {groupNames[group]}
            </Anchor>
            <MembershipPaths via={via} />
          </Group>
        ))}
        {limitedBy && <Text c="dimmed">{t("limitedBy", { permission: permissionName(catalog, limitedBy) })}</Text>}
      </Table.Td>
    </Table.Tr>
  );
}

interface HolderListProps {
  query: UseInfiniteQueryResult<Holders>;
  search: string;
  onSearch(search: string): void;
  /** Called on following a link, so that a dialog can close. */
  onLeave?(): void;
}

/** The users who can, each with the groups that let them. */
function HolderList({ query, search, onSearch, onLeave }: HolderListProps): ReactNode {
  return (
    <Paper withBorder>
      <Group justify="space-between" p="sm" gap="xs">
        <Text fw={500} role="status">
          {query.data && t("holders", { count: query.data.total })}
        </Text>
        <PausingSearchBox label={t("findUser")} value={search} onChange={onSearch} />
      </Group>
      <Box style={{ borderTop: "var(--border)" }}>
        <Loaded query={query}>
          {({ items, groupNames }) =>
            items.length === 0 ? (
              <Empty icon={IconUserOff} title={search ? common("nothingFound") : t("nobody")} />
            ) : (
              <StackingTable
                label={t("whoTitle")}
                columns={[
                  { heading: t("user"), minWidth: 180 },
                  { heading: t("scope") },
                  { heading: t("why"), minWidth: 220 },
                ]}
              >
                {items.map((decision) => (
                  <Holder key={decision.user} decision={decision} groupNames={groupNames} onLeave={onLeave} />
                ))}
              </StackingTable>
            )
          }
        </Loaded>
        <ShowMore query={query} />
      </Box>
    </Paper>
  );
}

export function PermissionHolders({ permission }: { permission: string }): ReactNode {
  const [q, setQ] = useState("");
  const query = usePages("GET /access/:permission", { params: { permission }, query: { q } });
  return <HolderList query={query} search={q} onSearch={setQ} />;
}

interface RecordHoldersProps extends Pick<HolderListProps, "onLeave"> {
  menu: string;
  id: string;
  action: string;
}

export function RecordHolders({ menu, id, action, onLeave }: RecordHoldersProps): ReactNode {
  const [q, setQ] = useState("");
  const query = usePages("GET /records/:menu/:id/access", { params: { menu, id }, query: { action, q } });
  return <HolderList query={query} search={q} onSearch={setQ} onLeave={onLeave} />;
}

export function ReportHolders({ id, action }: Pick<RecordHoldersProps, "id" | "action">): ReactNode {
  const [q, setQ] = useState("");
  const query = usePages("GET /reports/:id/access", { params: { id }, query: { action, q } });
  return <HolderList query={query} search={q} onSearch={setQ} />;
}

import { Badge, Group, Paper, Table, Text } from "@mantine/core";
import { IconUserShare } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { ListedShare } from "../../../../model/api/access/sharing.ts";
import { findMenu } from "../../../../model/catalog.ts";
import { usePages } from "../../../api/hooks.ts";
import { CountBadge } from "../../../controls/count-badge.tsx";
import { UserSelect } from "../../../controls/directory-selects.tsx";
import { Page } from "../../../controls/page.tsx";
import { RecordLink } from "../../../controls/record-link.tsx";
import { ShowMore } from "../../../controls/show-more.tsx";
import { StackingTable } from "../../../controls/stacking-table.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { EndShareButton } from "./share-list.tsx";
import { t } from "./text.ts";

function ShareRow({ share }: { share: ListedShare }): ReactNode {
  const { catalog, userName, formatTime } = useSession();
  const { id, record, giver, user, level, until } = share;
  const menu = findMenu(catalog, share.menu);
  return (
    <Table.Tr>
      <Table.Td data-line>
        <Text span c="dimmed" mr="xs">
          {menu && named(menu.label)}
        </Text>
        <RecordLink target={record} />
      </Table.Td>
      <Table.Td data-label={t("giver")}>{userName(giver)}</Table.Td>
      <Table.Td data-label={t("receiver")}>{userName(user)}</Table.Td>
      <Table.Td>
        <Badge color="brand" miw="max-content">
          {t(`level.${level}`)}
        </Badge>
      </Table.Td>
      <Table.Td>{until ? formatTime(until) : t("noEnd")}</Table.Td>
      <Table.Td>
        <EndShareButton menu={share.menu} id={id} user={user} giver={giver} />
      </Table.Td>
    </Table.Tr>
  );
}

export default function SharesPage(): ReactNode {
  const [url, setUrl] = useUrlState();
  const query = usePages("GET /shares", { query: { giver: url.giver, user: url.user } });
  const total = query.data?.total;
  const columns = [
    { heading: t("record"), minWidth: 200 },
    { heading: t("giver"), minWidth: 120 },
    { heading: t("receiver"), minWidth: 120 },
    { heading: t("level") },
    { heading: t("ends"), minWidth: 140 },
  ];
  return (
    <Page
      title={t("sharesTitle")}
      description={t("sharesDescription")}
      beside={total !== undefined && <CountBadge total={total} />}
      width="reading"
    >
      <Group gap="sm">
        {(["giver", "user"] as const).map((key) => (
          <UserSelect
            key={key}
            label={t(key === "giver" ? "giver" : "receiver")}
            placeholder={common("typeToSearch")}
            w={{ base: "100%", xs: 260 }}
            clearable
            value={url[key] ?? null}
            onChange={(id) => setUrl({ [key]: id ?? undefined })}
          />
        ))}
      </Group>
      <Paper withBorder>
        <Loaded query={query}>
          {({ items }) =>
            items.length === 0 ? (
              <Empty icon={IconUserShare} title={t("noShares")} />
            ) : (
              <StackingTable label={t("sharesTitle")} columns={columns} hasActions>
                {items.map((share) => (
                  <ShareRow key={`${share.id} ${share.user} ${share.giver}`} share={share} />
                ))}
              </StackingTable>
            )
          }
        </Loaded>
        <ShowMore query={query} />
      </Paper>
    </Page>
  );
}

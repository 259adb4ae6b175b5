import { Anchor, Badge, Table } from "@mantine/core";
import type { ReactNode } from "react";
import type { RecordName } from "../../../../model/api/records/records.ts";
import { findMenu } from "../../../../model/catalog.ts";
import { rowsOnRecord } from "../../../../model/permissions.ts";
import { isWayIn } from "../../../../model/record-reasons.ts";
import { useGet } from "../../../api/hooks.ts";
import { Panel } from "../../../controls/page.tsx";
import { RecordLink } from "../../../controls/record-link.tsx";
import { StackingTable } from "../../../controls/stacking-table.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { t } from "./text.ts";

/** Each action on one record: whether a user can do it, and why. */
export function UserOnRecord({ user, record }: { user: string; record: RecordName }): ReactNode {
  const { catalog, userName } = useSession();
  const [, setState] = useUrlState();
  const query = useGet("GET /records/:menu/:id/access/:user", { params: { menu: record.menu, id: record.id, user } });
  const menu = findMenu(catalog, record.menu);
  const names = new Map((menu ? rowsOnRecord(menu) : []).map(({ action, label }) => [action, named(label)]));
  const title = t("userOn", { name: userName(user) });
  const columns = [
    { heading: t("action"), minWidth: 140 },
    { heading: t("result") },
    { heading: t("why"), minWidth: 220 },
  ];
  return (
    <Panel
      flush
      title={title}
      beside={
        <span>
          <RecordLink target={record} />
        </span>
      }
    >
      <Loaded query={query}>
        {({ items }) => (
          <StackingTable label={t("record")} columns={columns} hasActions>
            {items.map(({ action, permission, onRecord = "not-allowed" }) => (
              <Table.Tr key={action}>
                <Table.Td fw={500}>{names.get(action)}</Table.Td>
                <Table.Td>
                  <Badge color={isWayIn(onRecord) ? "green" : "gray"} miw="max-content">
                    {t(isWayIn(onRecord) ? "cell.yes" : "cell.no")}
                  </Badge>
                </Table.Td>
                <Table.Td data-line>{t(`onRecord.${onRecord}`)}</Table.Td>
                <Table.Td>
                  <Anchor
                    component="button"
                    w="max-content"
                    aria-label={t("seeGroupsFor", { action: names.get(action) })}
                    onClick={() => setState({ permission })}
                  >
                    {t("seeGroups")}
                  </Anchor>
                </Table.Td>
              </Table.Tr>
            ))}
          </StackingTable>
        )}
      </Loaded>
    </Panel>
  );
}

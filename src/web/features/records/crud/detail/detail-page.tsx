import { Button, SimpleGrid, Stack } from "@mantine/core";
import { IconPencil } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../../model/api/records/records.ts";
import { useGet } from "../../../../api/hooks.ts";
import { ButtonMenu } from "../../../../controls/action-menus.tsx";
import { allColumns } from "../../../../controls/fields/columns.ts";
import { Link } from "../../../../controls/link.tsx";
import { Page, Panel } from "../../../../controls/page.tsx";
import { titleOf } from "../../../../controls/record-link.tsx";
import { SideBySide } from "../../../../controls/side-by-side.tsx";
import { Loaded } from "../../../../controls/states.tsx";
import { recordPath, useGo, usePathParam } from "../../../../shell/location.ts";
import { useSession } from "../../../../shell/session.ts";
import { Slot } from "../../../../shell/slot.tsx";
import { common } from "../../../../text/common.ts";
import { Attachments } from "../../attachments/attachments.tsx";
import { Timeline } from "../../timeline/timeline.tsx";
import { RecordMenuItems } from "../record-menu-items.tsx";
import { t } from "../text.ts";
import { type OpenMenu, useMenu } from "../use-menu.ts";
import { Facts } from "./facts.tsx";
import { Parents, parentLinks } from "./parents.tsx";
import { PhaseMenu } from "./phase-menu.tsx";
import { RelatedLists } from "./related-lists.tsx";

function Actions({ record, menu }: { record: RecordView; menu: OpenMenu }): ReactNode {
  const go = useGo();
  return (
    <>
      <Slot name="recordButton" record={record} />
      <ButtonMenu>
        <RecordMenuItems record={record} leave={() => go(menu.parent?.href ?? "/", { replace: true })} />
      </ButtonMenu>
      {record.can.includes("edit") && (
        <Button component={Link} href={`${recordPath(record)}/edit`} leftSection={<IconPencil size={16} />}>
          {common("edit")}
        </Button>
      )}
    </>
  );
}

function Detail({ record, menu }: { record: RecordView; menu: OpenMenu }): ReactNode {
  const session = useSession();
  // Several parents in the narrow column would push the timeline out of sight.
  const hasManyParents = parentLinks(session.catalog, menu.key).length > 1;
  const columns = allColumns(session, menu.key).filter(({ key }) => !record.hidden.includes(key));
  return (
    <Page
      title={titleOf(record)}
      parent={menu.parent}
      beside={<PhaseMenu record={record} phases={menu.stored.phases} />}
      actions={<Actions record={record} menu={menu} />}
    >
      <Slot name="recordNotice" record={record} />
      <SideBySide narrow="last">
        <Stack>
          <Panel title={t("details")}>
            <Facts record={record} columns={columns.filter(({ field }) => field)} />
          </Panel>
          <RelatedLists record={record} stored={menu.stored} />
          <Slot name="recordPanel" record={record} />
          {hasManyParents && (
            <SimpleGrid cols={{ base: 1, sm: 2 }}>
              <Parents record={record} />
            </SimpleGrid>
          )}
        </Stack>
        <Stack>
          <Panel title={t("about")}>
            <Facts record={record} columns={columns.filter(({ field, key }) => !field && key !== "phase")} />
          </Panel>
          {!hasManyParents && <Parents record={record} />}
          <Attachments record={record} />
          <Timeline record={record} />
        </Stack>
      </SideBySide>
    </Page>
  );
}

export default function DetailPage(): ReactNode {
  const menu = useMenu();
  const record = useGet("GET /records/:menu/:id", { params: { menu: menu.key, id: usePathParam("id") } });
  return (
    <Loaded query={record} isPage>
      {(data) => <Detail record={data} menu={menu} />}
    </Loaded>
  );
}

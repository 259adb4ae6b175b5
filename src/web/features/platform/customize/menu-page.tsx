import { Badge, Button } from "@mantine/core";
import type { ReactNode } from "react";
import type { EntryChange } from "../../../../model/api/platform/customize.ts";
import type { Option, RecordMenu } from "../../../../model/catalog.ts";
import { isFixedPhase } from "../../../../model/fixed.ts";
import { USERS_GROUP } from "../../../../model/permissions.ts";
import { api, localProblem } from "../../../api/client.ts";
import { useGet } from "../../../api/hooks.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { Link } from "../../../controls/link.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Loaded, ProblemPage } from "../../../controls/states.tsx";
import { usePathParam, withQuery } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { ActionsPanel } from "./actions-panel.tsx";
import type { SaveEntry } from "./entry-dialog.tsx";
import { EntryDialog } from "./entry-dialog.tsx";
import { AddButton, EntryTable } from "./entry-table.tsx";
import { FieldsPanel } from "./fields-panel.tsx";
import { MenuDialog } from "./menu-dialog.tsx";
import { t } from "./text.ts";

function PhasesPanel({ menu: { key: menu, phases } }: { menu: RecordMenu }): ReactNode {
  const add: SaveEntry = (body) => api("POST /menus/:menu/phases", { params: { menu }, body });
  const change = (key: string, body: EntryChange) =>
    api("PATCH /menus/:menu/phases/:key", { params: { menu, key }, body });
  const edit = (entry?: Option): void =>
    openDialog((close) => (
      <EntryDialog
        send={entry ? (naming) => change(entry.key, naming) : add}
        entry={entry}
        siblings={phases}
        addTitle={t("addPhase")}
        onClose={close}
      />
    ));
  return (
    <Panel
      flush
      title={t("phases")}
      description={t("phasesHint")}
      actions={<AddButton minor label={t("addPhase")} onClick={() => edit()} />}
    >
      <EntryTable
        label={t("phases")}
        send={change}
        entries={phases}
        isFixed={(phase) => isFixedPhase(menu, phase.key)}
        onEdit={edit}
      />
    </Panel>
  );
}

function RecordMenuPage({ menu }: { menu: RecordMenu }): ReactNode {
  const { catalog } = useSession();
  const rename = (): void =>
    openDialog((close) => <MenuDialog entry={menu} siblings={catalog.menus} onClose={close} />);
  const rows = { tab: "permissions", menu: menu.sublistOf?.menu ?? menu.key };
  const actions = (
    <>
      <Button variant="default" component={Link} href={withQuery(`/settings/groups/${USERS_GROUP}`, rows)}>
        {t("permissions")}
      </Button>
      <Button variant="default" onClick={rename}>
        {t("rename")}
      </Button>
    </>
  );
  return (
    <Page
      title={named(menu.label)}
      parent={{ href: "/settings/customize", label: t("menus") }}
      beside={menu.retired && <Badge>{t("retired")}</Badge>}
      actions={actions}
      width="reading"
    >
      <FieldsPanel menu={menu} />
      <PhasesPanel menu={menu} />
      <ActionsPanel menu={menu} />
    </Page>
  );
}

export default function MenuPage(): ReactNode {
  const query = useGet("GET /menus/:menu", { params: { menu: usePathParam("menu") } });
  return (
    <Loaded query={query} isPage>
      {(menu) =>
        menu.kind === "records" ? (
          <RecordMenuPage menu={menu} />
        ) : (
          <ProblemPage error={localProblem(404, "not-a-record-menu")} />
        )
      }
    </Loaded>
  );
}

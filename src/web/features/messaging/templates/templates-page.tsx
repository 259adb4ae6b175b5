import { Anchor, Button, Menu, Paper, Select, Table } from "@mantine/core";
import { IconPlus, IconTemplate } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Template } from "../../../../model/api/messaging/templates.ts";
import { findRecordMenu, recordMenus } from "../../../../model/catalog.ts";
import { api, saveFile } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { RowMenu } from "../../../controls/action-menus.tsx";
import { confirm, openDialog } from "../../../controls/dialog.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import { ActionsHeading, Page, Scrollable } from "../../../controls/page.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { LANGUAGE_CHOICES } from "../../../shell/language.ts";
import { useUrlState } from "../../../shell/location.ts";
import { type Session, useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { type Start, TemplateDialog } from "./template-dialog.tsx";
import { useTemplates } from "./template-select.tsx";
import { t } from "./text.ts";

function edit(start: Start): void {
  openDialog((close) => <TemplateDialog start={start} onClose={close} />);
}

function managesShared({ me }: Session): boolean {
  return "settings.customize" in me.permissions;
}

function mayChange(session: Session, { shared }: Template): boolean {
  return !shared || managesShared(session);
}

function kindsOn(session: Session, menu: string): Template["kind"][] {
  const may = (kind: Template["kind"]): boolean => session.may(menu, kind === "mail" ? "email" : "document");
  return (["pdf", "docx", "mail"] as const).filter((kind) => managesShared(session) || may(kind));
}

function TemplateMenu({ template }: { template: Template }): ReactNode {
  const { id, name, kind } = template;
  const canChange = mayChange(useSession(), template);
  const download = useAction(() => api("GET /templates/:id/file", { params: { id } }), {
    onDone: saveFile,
    onError: notifyProblem,
  });
  const remove = useAction(() => api("DELETE /templates/:id", { params: { id } }), { onError: notifyProblem });
  const askAndRemove = async (): Promise<void> => {
    const question = {
      title: t("deleteTitle", { name }),
      body: t("deleteBody"),
      action: common("delete"),
      danger: true,
    };
    if (await confirm(question)) remove.mutate();
  };
  const copy = { ...template, id: undefined, shared: false, name: t("copyName", { name }) };
  return (
    <RowMenu name={name}>
      {canChange && <Menu.Item onClick={() => edit(template)}>{common("edit")}</Menu.Item>}
      {kind === "docx" ? (
        <Menu.Item onClick={() => download.mutate()}>{common("download")}</Menu.Item>
      ) : (
        <Menu.Item onClick={() => edit(copy)}>{common("copy")}</Menu.Item>
      )}
      {canChange && (
        <Menu.Item color="red" onClick={askAndRemove}>
          {common("delete")}
        </Menu.Item>
      )}
    </RowMenu>
  );
}

function Row({ template }: { template: Template }): ReactNode {
  const { name, kind, language, shared } = template;
  return (
    <Table.Tr>
      <Table.Td fw={500} style={{ overflowWrap: "anywhere" }}>
        {mayChange(useSession(), template) ? (
          <Anchor component="button" ta="start" onClick={() => edit(template)}>
            {name}
          </Anchor>
        ) : (
          name
        )}
      </Table.Td>
      <Table.Td style={{ whiteSpace: "nowrap" }}>{t(`kind.${kind}`)}</Table.Td>
      <Table.Td visibleFrom="sm">{LANGUAGE_CHOICES.find(({ value }) => value === language)?.label}</Table.Td>
      <Table.Td style={{ whiteSpace: "nowrap" }}>{t(shared ? "everyone" : "onlyMe")}</Table.Td>
      <Table.Td ta="end" py={2}>
        <TemplateMenu template={template} />
      </Table.Td>
    </Table.Tr>
  );
}

function Templates({ menu }: { menu: string }): ReactNode {
  return (
    <Loaded query={useTemplates(menu).query}>
      {({ items }) =>
        items.length === 0 ? (
          <Empty icon={IconTemplate} title={t("none")} />
        ) : (
          <Scrollable label={t("templates")}>
            <Table>
              <Table.Thead>
                <Table.Tr>
                  <Table.Th>{common("name")}</Table.Th>
                  <Table.Th>{t("kind")}</Table.Th>
                  <Table.Th visibleFrom="sm">{common("language")}</Table.Th>
                  <Table.Th>{t("offeredTo")}</Table.Th>
                  <ActionsHeading />
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                {items.map((template) => (
                  <Row key={template.id} template={template} />
                ))}
              </Table.Tbody>
            </Table>
          </Scrollable>
        )
      }
    </Loaded>
  );
}

export default function TemplatesPage(): ReactNode {
  const session = useSession();
  const [state, setState] = useUrlState();
  const menus = recordMenus(session.catalog).filter(({ key }) => kindsOn(session, key).length > 0);
  // Resume is where the first of the starter templates is.
  const asked = findRecordMenu(session.catalog, state.menu ?? "resume");
  const menu = (menus.find((each) => each === asked) ?? menus[0])?.key;
  if (!menu) return <Empty isPage icon={IconTemplate} title={t("noMenus")} />;
  const add = (
    <Menu>
      <Menu.Target>
        <Button leftSection={<IconPlus size={16} />}>{t("newTemplate")}</Button>
      </Menu.Target>
      <Menu.Dropdown>
        {kindsOn(session, menu).map((kind) => (
          <Menu.Item key={kind} onClick={() => edit({ menu, kind, shared: managesShared(session) })}>
            {t(`new.${kind}`)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
  return (
    <Page title={t("templates")} description={t("description")} actions={add} width="reading">
      <Select
        maw={260}
        label={t("menu")}
        allowDeselect={false}
        data={menus.map(({ key, label }) => ({ value: key, label: named(label) }))}
        value={menu}
        onChange={(key) => setState({ menu: key ?? undefined })}
      />
      <Paper withBorder>
        <Templates menu={menu} />
      </Paper>
    </Page>
  );
}

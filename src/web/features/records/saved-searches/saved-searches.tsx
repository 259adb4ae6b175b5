import { Alert, Button, Menu, Text } from "@mantine/core";
import { IconBookmark, IconPlus, IconTrash } from "@tabler/icons-react";
import { Fragment, type ReactNode } from "react";
import type { SavedSearch } from "../../../../model/api/records/saved-searches.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { confirm, openDialog } from "../../../controls/dialog.tsx";
import { allColumns } from "../../../controls/fields/columns.ts";
import { writeFilters } from "../../../controls/filters/in-address.ts";
import { notifyProblem } from "../../../controls/notify.tsx";
import type { ListState } from "../../../shell/feature.ts";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { joinList, named } from "../../../text/define.ts";
import { SaveDialog } from "./save-dialog.tsx";
import { t } from "./text.ts";

function urlStateOf({ id, q, filters, sort, columns }: SavedSearch) {
  return {
    saved: id,
    q,
    sort,
    filters: writeFilters(filters),
    columns: columns && (columns.join() || ","),
  };
}

export default function SavedSearches({ menu, search, sort }: ListState): ReactNode {
  const session = useSession();
  const [url, setUrl] = useUrlState();

  const { items = [] } = useGet("GET /records/:menu/searches", { params: { menu } }).data ?? {};
  const current = items.find(({ id }) => id === url.saved);
  const open = (saved: SavedSearch): void => setUrl(urlStateOf(saved));
  const remove = useAction(
    async ({ id, name }: SavedSearch) => {
      const question = {
        title: t("deleteNamed", { name }),
        body: t("deleteBody"),
        action: common("delete"),
        danger: true,
      };
      if (await confirm(question)) await api("DELETE /records/:menu/searches/:id", { params: { menu, id } });
    },
    { onError: notifyProblem },
  );
  const definition = {
    q: search.q,
    filters: search.filters ?? [],
    sort,
    columns: url.columns?.split(",").filter(Boolean),
  };
  const own = current?.owner === session.me.id ? current : undefined;
  const save = (): void =>
    openDialog((close) => (
      <SaveDialog menu={menu} definition={definition} current={own} onSaved={open} onClose={close} />
    ));
  const labelOf = (key: string): string => {
    const field = findRecordMenu(session.catalog, menu)?.fields.find((each) => each.key === key);
    return field ? named(field.label) : (allColumns(session, menu).find((column) => column.key === key)?.label ?? key);
  };

  return (
    <>
      <Menu width={280}>
        <Menu.Target>
          <Button variant="default" maw={240} leftSection={<IconBookmark size={16} />}>
            <Text span inherit truncate>
              {current?.name ?? t("title")}
            </Text>
          </Button>
        </Menu.Target>
        <Menu.Dropdown mah="70dvh" style={{ overflowY: "auto" }}>
          {(["mine", "shared"] as const).map((kind) => {
            const ofKind = items.filter(({ shared }) => shared === (kind === "shared"));
            return (
              <Fragment key={kind}>
                {ofKind.length > 0 && <Menu.Label>{t(kind)}</Menu.Label>}
                {ofKind.map((saved) => (
                  <Menu.Item key={saved.id} onClick={() => open(saved)}>
                    {saved.name}
                  </Menu.Item>
                ))}
              </Fragment>
            );
          })}
          {items.length > 0 && <Menu.Divider />}
          <Menu.Item leftSection={<IconPlus size={16} />} onClick={save}>
            {t("saveThis")}
          </Menu.Item>
          {current?.canChange && (
            <Menu.Item color="red" leftSection={<IconTrash size={16} />} onClick={() => remove.mutate(current)}>
              {t("deleteNamed", { name: current.name })}
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
      {current && current.droppedFilters.length > 0 && (
        <Alert color="yellow" p="sm" w="100%">
          {t("dropped", { fields: joinList(current.droppedFilters.map(labelOf)) })}
        </Alert>
      )}
    </>
  );
}

import { Button, Select } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { EntryChange } from "../../../../model/api/platform/customize.ts";
import { activeFields, type Option, type OptionList, recordMenus } from "../../../../model/catalog.ts";
import { isFixedOption } from "../../../../model/fixed.ts";
import { api } from "../../../api/client.ts";
import { useGet } from "../../../api/hooks.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { joinList, named } from "../../../text/define.ts";
import type { SaveEntry } from "./entry-dialog.tsx";
import { EntryDialog, type EntryDialogProps } from "./entry-dialog.tsx";
import { AddButton, EntryTable } from "./entry-table.tsx";
import { OptionLinesInput, optionsInLines } from "./inputs.tsx";
import { t } from "./text.ts";

function NewListDialog(props: EntryDialogProps & { onSaved(list: Option): void }): ReactNode {
  const [lines, setLines] = useState("");
  const send: SaveEntry = (naming) =>
    api("POST /option-lists", { body: { ...naming, options: optionsInLines(lines) } });
  return (
    <EntryDialog {...props} addTitle={t("addList")} send={send}>
      {() => <OptionLinesInput value={lines} onChange={setLines} />}
    </EntryDialog>
  );
}

function ListPanel({ list, lists }: { list: OptionList; lists: OptionList[] }): ReactNode {
  const { catalog } = useSession();
  const params = { list: list.key };
  const saveName: SaveEntry = (body) => api("PATCH /option-lists/:list", { params, body });
  const add: SaveEntry = (body) => api("POST /option-lists/:list/options", { params, body });
  const change = (key: string, body: EntryChange) =>
    api("PATCH /option-lists/:list/options/:key", { params: { ...params, key }, body });
  const users = recordMenus(catalog).flatMap((menu) =>
    activeFields(menu)
      .filter(({ options }) => options === list.key)
      .map((field) => `${named(menu.label)} › ${named(field.label)}`),
  );
  const rename = (): void =>
    openDialog((close) => <EntryDialog send={saveName} entry={list} siblings={lists} onClose={close} />);
  const edit = (entry?: Option): void =>
    openDialog((close) => (
      <EntryDialog
        send={entry ? (naming) => change(entry.key, naming) : add}
        entry={entry}
        siblings={list.options}
        addTitle={t("addOption")}
        onClose={close}
      />
    ));
  const actions = (
    <>
      <Button variant="default" onClick={rename}>
        {t("rename")}
      </Button>
      <AddButton label={t("addOption")} onClick={() => edit()} />
    </>
  );
  return (
    <Panel
      flush
      title={named(list.label)}
      description={users.length > 0 ? t("usedBy", { fields: joinList(users) }) : t("unused")}
      actions={actions}
    >
      <EntryTable
        label={t("options")}
        send={change}
        entries={list.options}
        isFixed={({ key }) => isFixedOption(list.key, key)}
        onEdit={edit}
      />
    </Panel>
  );
}

export default function OptionListsPage(): ReactNode {
  const query = useGet("GET /option-lists");
  const [state, setState] = useUrlState();
  const lists = query.data?.items ?? [];
  const chosen = lists.find(({ key }) => key === state.list) ?? lists[0];
  const add = (): void =>
    openDialog((close) => (
      <NewListDialog siblings={lists} onSaved={({ key }) => setState({ list: key })} onClose={close} />
    ));
  return (
    <Page
      title={t("optionLists")}
      description={t("optionListsHint")}
      width="form"
      actions={<AddButton minor label={t("addList")} onClick={add} />}
    >
      <Loaded query={query}>
        {() => (
          <>
            <Select
              label={t("optionList")}
              maw={320}
              allowDeselect={false}
              data={lists.map(({ key, label }) => ({ value: key, label: named(label) }))}
              value={chosen?.key}
              onChange={(list) => setState({ list: list ?? undefined })}
            />
            {chosen && <ListPanel key={chosen.key} list={chosen} lists={lists} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}

import { Button, Select } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Collection } from "../../../../model/api/common.ts";
import { activeFields, type Option, type OptionList, recordMenus } from "../../../../model/catalog.ts";
import { isFixedOption } from "../../../../model/fixed.ts";
import { useGet } from "../../../api/hooks.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { joinList, named } from "../../../text/define.ts";
import { AddButton } from "./add-button.tsx";
import { EntryDialog, type EntryDialogProps } from "./entry-dialog.tsx";
import { EntryTable } from "./entry-table.tsx";
import { OptionLinesInput, optionsInLines } from "./inputs.tsx";
import { t } from "./text.ts";

const LISTS = "/option-lists";

function NewListDialog(props: EntryDialogProps & { onSaved(list: Option): void }): ReactNode {
  const [lines, setLines] = useState("");
  return (
    <EntryDialog {...props} addTitle={t("addList")} more={{ options: optionsInLines(lines) }}>
      {() => <OptionLinesInput value={lines} onChange={setLines} />}
    </EntryDialog>
  );
}

function ListPanel({ list, lists }: { list: OptionList; lists: OptionList[] }): ReactNode {
  const { catalog } = useSession();
  const route = `${LISTS}/${list.key}/options`;
  const users = recordMenus(catalog).flatMap((menu) =>
    activeFields(menu)
      .filter(({ options }) => options === list.key)
      .map((field) => `${named(menu.label)} › ${named(field.label)}`),
  );
  const rename = (): void =>
    openDialog((close) => <EntryDialog route={LISTS} entry={list} siblings={lists} onClose={close} />);
  const edit = (entry?: Option): void =>
    openDialog((close) => (
      <EntryDialog route={route} entry={entry} siblings={list.options} addTitle={t("addOption")} onClose={close} />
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
        route={route}
        entries={list.options}
        isFixed={({ key }) => isFixedOption(list.key, key)}
        onEdit={edit}
      />
    </Panel>
  );
}

export default function OptionListsPage(): ReactNode {
  const query = useGet<Collection<OptionList>>(LISTS);
  const [state, setState] = useUrlState();
  const lists = query.data?.items ?? [];
  const chosen = lists.find(({ key }) => key === state.list) ?? lists[0];
  const add = (): void =>
    openDialog((close) => (
      <NewListDialog route={LISTS} siblings={lists} onSaved={({ key }) => setState({ list: key })} onClose={close} />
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

import { Group, Text, TextInput } from "@mantine/core";
import { type ReactNode, useRef } from "react";
import type { CustomAction, RecordMenu } from "../../../../model/catalog.ts";
import { api } from "../../../api/client.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { useFields } from "../../../controls/form.tsx";
import { Panel } from "../../../controls/page.tsx";
import { TagMenu } from "../../../controls/tag-menu.tsx";
import type { SaveEntry } from "./entry-dialog.tsx";
import { EntryDialog, type EntryDialogProps } from "./entry-dialog.tsx";
import { AddButton, EntryTable } from "./entry-table.tsx";
import { GroupsInput } from "./inputs.tsx";
import { t } from "./text.ts";

function ActionDialog({ menu, ...props }: EntryDialogProps<CustomAction> & { menu: string }): ReactNode {
  const { entry } = props;
  const { values, set, text } = useFields({ url: entry?.url ?? "", allowGroups: [] as string[] });
  const input = useRef<HTMLInputElement>(null);
  const insert = (tag: string): void => {
    const box = input.current;
    box?.setRangeText(tag, box.selectionStart ?? 0, box.selectionEnd ?? 0, "end");
    box?.focus();
    set({ url: box?.value ?? values.url });
  };
  const send: SaveEntry = (naming) =>
    entry
      ? api("PATCH /menus/:menu/actions/:key", {
          params: { menu, key: entry.key },
          body: { ...naming, url: values.url },
        })
      : api("POST /menus/:menu/actions", { params: { menu }, body: { ...naming, ...values } });
  return (
    <EntryDialog {...props} addTitle={t("addAction")} send={send}>
      {(error) => (
        <>
          <TextInput ref={input} label={t("address")} description={t("actionAddressHint")} {...text("url", error)} />
          <Group justify="flex-end">
            <TagMenu menu={menu} onPick={insert} />
          </Group>
          {!entry && (
            <GroupsInput
              label={t("allowGroups")}
              description={t("allowHint")}
              value={values.allowGroups}
              onChange={(allowGroups) => set({ allowGroups })}
            />
          )}
        </>
      )}
    </EntryDialog>
  );
}

function address({ url }: CustomAction): ReactNode {
  return (
    <Text style={{ overflowWrap: "anywhere" }} lineClamp={2}>
      {url}
    </Text>
  );
}

export function ActionsPanel({ menu: { key: menu, actions = [] } }: { menu: RecordMenu }): ReactNode {
  const edit = (entry?: CustomAction): void =>
    openDialog((close) => <ActionDialog menu={menu} entry={entry} siblings={actions} onClose={close} />);
  return (
    <Panel
      flush
      title={t("actions")}
      description={t("actionsHint")}
      actions={<AddButton minor label={t("addAction")} onClick={() => edit()} />}
    >
      {actions.length > 0 && (
        <EntryTable
          label={t("actions")}
          send={(key, body) => api("PATCH /menus/:menu/actions/:key", { params: { menu, key }, body })}
          entries={actions}
          columns={[{ heading: t("address"), cell: address, minor: true }]}
          onEdit={edit}
        />
      )}
    </Panel>
  );
}

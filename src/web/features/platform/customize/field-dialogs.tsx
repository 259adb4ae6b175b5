import { Checkbox, Select, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { FIELD_TYPE_NAMES, type Field, recordMenus } from "../../../../model/catalog.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import type { SaveEntry } from "./entry-dialog.tsx";
import { EntryDialog, type EntryDialogProps } from "./entry-dialog.tsx";
import { GroupsInput, OptionLinesInput, optionsInLines } from "./inputs.tsx";
import { t } from "./text.ts";

interface Groups {
  allowGroups: string[];
  viewGroups: string[];
}

const NO_GROUPS: Groups = { allowGroups: [], viewGroups: [] };
/** Stands for a new list or for any record. No key looks like it. */
const UNNAMED = "*";

function FieldGroupsInputs({ values, set }: { values: Groups; set(change: Partial<Groups>): void }): ReactNode {
  return (
    <>
      <GroupsInput
        label={t("editGroups")}
        description={t("allowHint")}
        value={values.allowGroups}
        onChange={(allowGroups) => set({ allowGroups })}
      />
      <GroupsInput
        isMinor
        label={t("viewGroups")}
        value={values.viewGroups}
        onChange={(viewGroups) => set({ viewGroups })}
      />
    </>
  );
}

export function NewFieldDialog({ menu, ...props }: EntryDialogProps & { menu: string }): ReactNode {
  const { catalog } = useSession();
  const groups = useFields(NO_GROUPS);
  const traits = useFields({ required: false, list: false, protected: false });
  const { values, set } = useFields({ type: "text" as Field["type"], options: UNNAMED, lines: "", target: UNNAMED });
  const { type, options, lines, target } = values;
  const isChoice = type === "choice" || type === "multi-choice";
  const more = {
    type,
    ...traits.values,
    ...(traits.values.protected && groups.values),
    ...(isChoice && { options: options === UNNAMED ? optionsInLines(lines) : options }),
    ...(type === "link" && target !== UNNAMED && { target }),
  };
  const send: SaveEntry = (naming) =>
    api("POST /menus/:menu/fields", { params: { menu }, body: { ...naming, ...more } });
  const select = (key: "type" | "options" | "target") => ({
    allowDeselect: false,
    value: values[key],
    onChange: (chosen: string | null) => set({ [key]: chosen }),
  });
  const choices = (unnamed: string, entries: Pick<Field, "key" | "label">[]) => [
    { value: UNNAMED, label: unnamed },
    ...entries.map(({ key, label }) => ({ value: key, label: named(label) })),
  ];
  return (
    <EntryDialog {...props} addTitle={t("addField")} send={send}>
      {() => (
        <>
          <Select
            label={t("type")}
            description={t("typeHint")}
            data={FIELD_TYPE_NAMES.map((value) => ({ value, label: t(`type.${value}`) }))}
            {...select("type")}
          />
          {isChoice && (
            <Select label={t("optionList")} data={choices(t("newList"), catalog.optionLists)} {...select("options")} />
          )}
          {isChoice && options === UNNAMED && (
            <OptionLinesInput value={lines} onChange={(typed) => set({ lines: typed })} />
          )}
          {type === "link" && (
            <Select label={t("target")} data={choices(t("anyRecord"), recordMenus(catalog))} {...select("target")} />
          )}
          {(["required", "list", "protected"] as const).map((trait) => (
            <Checkbox
              key={trait}
              label={t(trait)}
              description={trait !== "required" && t(`${trait}Hint`)}
              checked={traits.values[trait]}
              onChange={(event) => traits.set({ [trait]: event.target.checked })}
            />
          ))}
          {traits.values.protected && <FieldGroupsInputs {...groups} />}
        </>
      )}
    </EntryDialog>
  );
}

export function ProtectDialog({ menu, field, onClose }: { menu: string; field: Field; onClose(): void }): ReactNode {
  const groups = useFields(NO_GROUPS);
  const protect = useAction(
    () =>
      api("PATCH /menus/:menu/fields/:key", {
        params: { menu, key: field.key },
        body: { protected: true, ...groups.values },
      }),
    {
      onDone: onClose,
    },
  );
  return (
    <Dialog title={t("protectTitle", { name: named(field.label) })} onClose={onClose}>
      <Form onSubmit={protect.mutate}>
        <ProblemAlert error={protect.error} />
        <Text>{t("protectBody")}</Text>
        <FieldGroupsInputs {...groups} />
        <FormButtons busy={protect.isPending} label={t("protect")} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

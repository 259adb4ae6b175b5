import { Group, Radio, Select, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { type Menu, recordMenus } from "../../../../model/catalog.ts";
import type { Filter } from "../../../../model/filters.ts";
import { api } from "../../../api/client.ts";
import { FilterBar } from "../../../controls/filters/filter-bar.tsx";
import { type Fields, useFields } from "../../../controls/form.tsx";
import { useGo } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { faultAt } from "../../../text/problem-text.ts";
import type { SaveEntry } from "./entry-dialog.tsx";
import { EntryDialog, type EntryDialogProps } from "./entry-dialog.tsx";
import { GroupsInput } from "./inputs.tsx";
import { t } from "./text.ts";

const KINDS = ["records", "preset", "link"] as const;

interface Values {
  kind: (typeof KINDS)[number];
  url: string;
  base: string | null;
  q: string;
  filters: Filter[];
  allowGroups: string[];
}

function PresetInputs({ fields, error, isNew }: { fields: Fields<Values>; error: unknown; isNew: boolean }): ReactNode {
  const { catalog } = useSession();
  const { values, set, text } = fields;
  return (
    <>
      <Select
        label={t("base")}
        data={recordMenus(catalog).map(({ key, label }) => ({ value: key, label: named(label) }))}
        value={values.base}
        onChange={(base) => set({ base, filters: [] })}
        allowDeselect={false}
        disabled={!isNew}
        error={faultAt(error, "base")}
      />
      <TextInput label={t("keywords")} {...text("q", error)} />
      {values.base && (
        <Group gap="xs">
          <FilterBar menu={values.base} filters={values.filters} onChange={(filters) => set({ filters })} />
        </Group>
      )}
    </>
  );
}

export function MenuDialog(props: EntryDialogProps<Menu>): ReactNode {
  const { entry } = props;
  const go = useGo();
  const fields = useFields<Values>({
    url: "",
    base: null,
    q: "",
    filters: [],
    allowGroups: [],
    ...entry,
    kind: KINDS.find((kind) => kind === entry?.kind) ?? "records",
  });
  const { kind, url, base, q, filters, allowGroups } = fields.values;
  const ofKind = {
    ...(kind === "link" && { url }),
    ...(kind === "preset" && { base: base ?? undefined, q, filters }),
  };
  const send: SaveEntry = (naming) =>
    entry
      ? api("PATCH /menus/:menu", { params: { menu: entry.key }, body: { ...naming, ...ofKind } })
      : api("POST /menus", { body: { ...naming, ...ofKind, kind, allowGroups } });
  return (
    <EntryDialog
      {...props}
      addTitle={t("addMenu")}
      send={send}
      onSaved={({ key }) => !entry && kind === "records" && go(`/settings/customize/${key}`)}
    >
      {(error) => (
        <>
          {!entry && (
            <Radio.Group label={t("kind")} value={kind} onChange={(chosen) => fields.set({ kind: chosen })}>
              <Stack gap="xs" mt={4}>
                {KINDS.map((each) => (
                  <Radio key={each} value={each} label={t(`kind.${each}`)} description={t(`kindHint.${each}`)} />
                ))}
              </Stack>
            </Radio.Group>
          )}
          {kind === "link" && <TextInput type="url" label={t("address")} {...fields.text("url", error)} />}
          {kind === "preset" && <PresetInputs fields={fields} error={error} isNew={!entry} />}
          {!entry && (
            <GroupsInput
              label={t("allowGroups")}
              description={t("allowHint")}
              value={allowGroups}
              onChange={(chosen) => fields.set({ allowGroups: chosen })}
            />
          )}
        </>
      )}
    </EntryDialog>
  );
}

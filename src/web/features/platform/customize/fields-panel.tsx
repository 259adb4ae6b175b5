import { Anchor, Box, Checkbox, Text, Tooltip } from "@mantine/core";
import type { ReactNode } from "react";
import type { FieldChange } from "../../../../model/api/platform/customize.ts";
import type { Field, RecordMenu } from "../../../../model/catalog.ts";
import { whyFixed } from "../../../../model/fixed.ts";
import { api, localProblem } from "../../../api/client.ts";
import { confirm, openDialog } from "../../../controls/dialog.tsx";
import { Link } from "../../../controls/link.tsx";
import { Panel } from "../../../controls/page.tsx";
import { withQuery } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { problemText } from "../../../text/problem-text.ts";
import { EntryDialog } from "./entry-dialog.tsx";
import { AddButton, type Change, type EntryColumn, EntryTable } from "./entry-table.tsx";
import { NewFieldDialog, ProtectDialog } from "./field-dialogs.tsx";
import { t } from "./text.ts";

const TICKED = ["required", "list", "protected"] as const;
type Ticked = (typeof TICKED)[number];

function FieldName({ field }: { field: Field }): ReactNode {
  const { catalog } = useSession();
  const list = catalog.optionLists.find(({ key }) => key === field.options);
  const target = catalog.menus.find(({ key }) => key === field.target);
  const type = t(`type.${field.type}`);
  return (
    <>
      <Text>{named(field.label)}</Text>
      <Text size="xs" c="dimmed">
        {list ? (
          <Anchor component={Link} href={withQuery("/settings/option-lists", { list: list.key })}>
            {t("ofNamed", { what: type, name: named(list.label) })}
          </Anchor>
        ) : (
          (target && t("ofNamed", { what: type, name: named(target.label) })) || type
        )}
      </Text>
    </>
  );
}

export function FieldsPanel({ menu }: { menu: RecordMenu }): ReactNode {
  const send = (key: string, body: FieldChange) =>
    api("PATCH /menus/:menu/fields/:key", { params: { menu: menu.key, key }, body });

  const toggle = async (field: Field, trait: Ticked, change: Change<FieldChange>): Promise<void> => {
    if (trait !== "protected") return change(field, { [trait]: !field[trait] });
    if (!field.protected) return openDialog((close) => <ProtectDialog menu={menu.key} field={field} onClose={close} />);
    const title = t("unprotectTitle", { name: named(field.label) });
    if (await confirm({ title, body: t("unprotectBody"), action: t("unprotect"), danger: true })) {
      change(field, { protected: false });
    }
  };
  const column = (trait: Ticked): EntryColumn<Field, FieldChange> => ({
    heading: t(trait),
    cell(field, change) {
      const reason = whyFixed(menu, field, trait);
      return (
        <Tooltip
          multiline
          maw={280}
          disabled={!reason}
          label={reason && problemText(localProblem(409, reason).problem)}
        >
          <Box w="fit-content">
            <Checkbox
              aria-label={t("ofNamed", { what: t(trait), name: named(field.label) })}
              checked={field[trait] === true}
              disabled={reason !== undefined}
              onChange={() => toggle(field, trait, change)}
            />
          </Box>
        </Tooltip>
      );
    },
  });

  const add = (): void =>
    openDialog((close) => <NewFieldDialog menu={menu.key} siblings={menu.fields} onClose={close} />);
  return (
    <Panel
      flush
      title={t("fields")}
      description={t("fieldsHint")}
      actions={<AddButton label={t("addField")} onClick={add} />}
    >
      <EntryTable
        label={t("fields")}
        send={send}
        entries={menu.fields}
        name={(field) => <FieldName field={field} />}
        columns={TICKED.map(column)}
        isFixed={(field) => whyFixed(menu, field, "retired") !== undefined}
        onEdit={(entry) =>
          openDialog((close) => (
            <EntryDialog
              send={(naming) => send(entry.key, naming)}
              siblings={menu.fields}
              entry={entry}
              onClose={close}
            />
          ))
        }
      />
    </Panel>
  );
}

import { Button, Menu, Text, TextInput } from "@mantine/core";
import { IconChevronDown, IconDeviceFloppy, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Mapping, NewMapping } from "../../../../model/api/transfer/imports.ts";
import { MAX_SAVED_ANSWERS } from "../../../../model/import/reading.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { Dialog, openDialog } from "../../../controls/dialog.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { notifyDone, notifyProblem } from "../../../controls/notify.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { t } from "./text.ts";

function SaveDialog({ mapping, close }: { mapping: NewMapping; close(): void }): ReactNode {
  const { values, text } = useFields(mapping);
  const save = useAction(() => api("POST /import-mappings", { body: values }), {
    onDone() {
      notifyDone(common("saved"));
      close();
    },
  });
  return (
    <Dialog title={t("saveMapping")} onClose={close}>
      <Form onSubmit={() => save.mutate()}>
        <TextInput label={common("name")} description={t("mappingHint")} data-autofocus {...text("name", save.error)} />
        <ProblemAlert error={save.error} shownAt={["name"]} />
        <FormButtons busy={save.isPending} onCancel={close} />
      </Form>
    </Dialog>
  );
}

interface MappingsMenuProps {
  /** What the screen shows now. */
  shown: Omit<NewMapping, "name">;
  /** The id of the saved mapping that it started from. */
  applied?: string;
  apply(mapping: Mapping | undefined): void;
}

export function MappingsMenu({ shown, applied, apply }: MappingsMenuProps): ReactNode {
  const saved = useGet("GET /import-mappings", { query: { menu: shown.menu } }).data?.items ?? [];
  const current = saved.find(({ id }) => id === applied);
  const remove = useAction((id: string) => api("DELETE /import-mappings/:id", { params: { id } }), {
    onDone: () => apply(undefined),
    onError: notifyProblem,
  });
  const save = (): void => {
    // The mapping keeps its answers for values that are not in this file. Of two for one value, the later counts.
    const isKept = (old: Mapping["answers"][number]): boolean =>
      !shown.answers.some(({ field, text }) => field === old.field && text === old.text);
    const answers = [...(current?.answers.filter(isKept) ?? []), ...shown.answers].slice(-MAX_SAVED_ANSWERS);
    openDialog((close) => <SaveDialog mapping={{ ...shown, answers, name: current?.name ?? "" }} close={close} />);
  };
  return (
    <Menu>
      <Menu.Target>
        <Button variant="default" maw={240} rightSection={<IconChevronDown size={14} />}>
          <Text span inherit truncate>
            {current?.name ?? t("mappings")}
          </Text>
        </Button>
      </Menu.Target>
      <Menu.Dropdown maw={320}>
        {saved.map((mapping) => (
          <Menu.Item key={mapping.id} onClick={() => apply(mapping)}>
            {mapping.name}
          </Menu.Item>
        ))}
        {saved.length > 0 && <Menu.Divider />}
        <Menu.Item leftSection={<IconDeviceFloppy size={16} />} onClick={save}>
          {t("saveMapping")}
        </Menu.Item>
        {current && (
          <Menu.Item color="red" leftSection={<IconTrash size={16} />} onClick={() => remove.mutate(current.id)}>
            {t("deleteMapping", { name: current.name })}
          </Menu.Item>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}

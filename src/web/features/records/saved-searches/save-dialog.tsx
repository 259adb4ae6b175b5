import { Checkbox, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { SavedSearch, SearchDefinition } from "../../../../model/api/records/saved-searches.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { t } from "./text.ts";

interface SaveDialogProps {
  menu: string;
  definition: SearchDefinition;
  /** The user's own search that was open, which saving is likely to replace. */
  current?: SavedSearch;
  onSaved(search: SavedSearch): void;
  onClose(): void;
}

export function SaveDialog({ menu, definition, current, onSaved, onClose }: SaveDialogProps): ReactNode {
  const { values, text, set } = useFields({ name: current?.name ?? "", shared: current?.shared ?? false });
  const save = useAction(
    () => api("POST /records/:menu/searches", { params: { menu }, body: { ...definition, ...values } }),
    {
      onDone(saved) {
        onSaved(saved);
        onClose();
      },
    },
  );
  return (
    <Dialog title={t("saveThis")} onClose={onClose}>
      <Form onSubmit={save.mutate}>
        <ProblemAlert error={save.error} shownAt={["name"]} />
        <TextInput label={common("name")} description={t("nameHint")} data-autofocus {...text("name", save.error)} />
        <Checkbox
          label={t("share")}
          description={t("shareHint")}
          checked={values.shared}
          onChange={({ target }) => set({ shared: target.checked })}
        />
        <FormButtons busy={save.isPending} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

import { Select, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { Department } from "../../../../model/api/identity/departments.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { departmentChoices, filterByName } from "../../../controls/directory-selects.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { reviewChange } from "../../../controls/previews/review.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { reloadSession, useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { t } from "./text.ts";
import { withAncestors } from "./tree.ts";

interface DepartmentDialogProps {
  /** Without an id, it is a new one. */
  department: Omit<Department, "id"> & { id?: string };
  close(): void;
}

export function DepartmentDialog({ department: { id, name, parent }, close }: DepartmentDialogProps): ReactNode {
  const session = useSession();
  const { values, text, set } = useFields({ name, parent });
  const finish = async (): Promise<void> => {
    await reloadSession();
    close();
  };
  const save = useAction(() => {
    if (id === undefined) return api("POST /departments", { body: values }).then(finish);
    // A rename must not undo someone else's move.
    if (values.parent === parent)
      return api("PATCH /departments/:id", { params: { id }, body: { name: values.name } }).then(finish);
    return reviewChange({
      title: t("moveTitle", { name }),
      proposal: { kind: "change-department", id, ...values },
      action: t("move"),
      preface: () => t("moveHint"),
      save: (query) => api("PATCH /departments/:id", { params: { id }, query, body: values }),
      onDone: finish,
    });
  });
  return (
    <Dialog title={t(id ? "editTitle" : "new")} onClose={close}>
      <Form onSubmit={save.mutate}>
        <ProblemAlert error={save.error} shownAt={Object.keys(values)} />
        <TextInput label={common("name")} required data-autofocus {...text("name", save.error)} />
        <Select
          label={t("parent")}
          placeholder={t("topLevel")}
          searchable
          clearable
          filter={filterByName}
          data={departmentChoices(session).filter(({ value }) => !withAncestors(session, value).includes(id ?? ""))}
          value={values.parent}
          error={faultAt(save.error, "parent")}
          onChange={(next) => set({ parent: next })}
        />
        <FormButtons busy={save.isPending} onCancel={close} />
      </Form>
    </Dialog>
  );
}

import { Menu, TextInput } from "@mantine/core";
import { IconCopy, IconCursorText, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { ReportView } from "../../../../model/api/recruiting/reports.ts";
import { api } from "../../../api/client.ts";
import { refresh, useAction } from "../../../api/hooks.ts";
import { confirm, Dialog, openDialog } from "../../../controls/dialog.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { notifyDone, notifyProblem } from "../../../controls/notify.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { useGo } from "../../../shell/location.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { useReportMenu } from "./report-menu.ts";
import { t } from "./text.ts";

function RenameDialog({ report, onClose }: { report: ReportView; onClose(): void }): ReactNode {
  const fields = useFields({ name: named(report.name) });
  const save = useAction(() => api("PATCH /reports/:id", { params: { id: report.id }, body: fields.values }), {
    onDone: onClose,
  });
  return (
    <Dialog title={t("rename")} onClose={onClose}>
      <Form onSubmit={save.mutate}>
        <ProblemAlert error={save.error} shownAt={["name"]} />
        <TextInput label={common("name")} data-autofocus {...fields.text("name", save.error)} />
        <FormButtons busy={save.isPending} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

export function hasActions({ can }: ReportView): boolean {
  return ["edit", "copy", "delete"].some((action) => can.includes(action));
}

/** Rename, Copy and Delete, as items of a menu. */
export function ReportActions({ report }: { report: ReportView }): ReactNode {
  const go = useGo();
  const { parent } = useReportMenu();
  const { id, name, can } = report;
  const copy = async (): Promise<void> => {
    const made = await api("POST /reports/:id/copy", { params: { id } });
    notifyDone(t("copied"));
    await (made.can.includes("detail") ? go(`/reports/${made.id}`) : refresh());
  };
  const remove = async (): Promise<void> => {
    const title = t("deleteTitle", { name: named(name) });
    if (!(await confirm({ title, body: t("deleteBody"), action: common("delete"), danger: true }))) return;
    await api("DELETE /reports/:id", { params: { id } });
    notifyDone(t("deleted"));
    await go(parent?.href ?? "/", { replace: true });
    await refresh();
  };
  return (
    <>
      {can.includes("edit") && (
        <Menu.Item
          leftSection={<IconCursorText size={16} />}
          onClick={() => openDialog((close) => <RenameDialog report={report} onClose={close} />)}
        >
          {t("rename")}
        </Menu.Item>
      )}
      {can.includes("copy") && (
        <Menu.Item leftSection={<IconCopy size={16} />} onClick={() => copy().catch(notifyProblem)}>
          {common("copy")}
        </Menu.Item>
      )}
      {can.includes("delete") && (
        <Menu.Item color="red" leftSection={<IconTrash size={16} />} onClick={() => remove().catch(notifyProblem)}>
          {common("delete")}
        </Menu.Item>
      )}
    </>
  );
}

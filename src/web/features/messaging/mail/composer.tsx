import { Group, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { MailDraft } from "../../../../model/api/messaging/mail.ts";
import type { Template } from "../../../../model/api/messaging/templates.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { useAction } from "../../../api/hooks.ts";
import { confirm, Dialog } from "../../../controls/dialog.tsx";
import { confirmDiscard, Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { TemplateSelect, useTemplates } from "../templates/template-select.tsx";
import { WordingFields } from "../templates/wording-fields.tsx";
import { Delivery } from "./delivery.tsx";
import { documentEnclosure, type Enclosure, Enclosures, encloseAll } from "./enclosures.tsx";
import { type PreparedMail, Review } from "./review.tsx";
import { t } from "./text.ts";

interface ComposerProps {
  title: string;
  menu: string;
  /** Absent for a bulk email. */
  record?: RecordView;
  /** A document to attach from the start. */
  enclosed?: Template;
  /** Adds the recipients to what was written, and asks the server for a preview. */
  prepare(content: Omit<MailDraft, "to" | "cc">): Promise<PreparedMail>;
  /** While false, there is nothing to preview. */
  isAddressed?: boolean;
  /** The inputs for the recipients. */
  children(error: unknown): ReactNode;
  onQueued?(): void;
  onClose(): void;
}

/** The three steps of a mail: writing it, reviewing it, and following its delivery. */
export function Composer({
  title,
  menu,
  record,
  enclosed,
  prepare,
  isAddressed = true,
  children,
  onQueued,
  onClose,
}: ComposerProps): ReactNode {
  const { mails, documents } = useTemplates(menu);
  const blank = { subject: enclosed?.name ?? "", body: "" };
  const fields = useFields(blank);
  const [template, setTemplate] = useState<Template>();
  const [enclosures, setEnclosures] = useState<Enclosure[]>(enclosed ? [documentEnclosure(enclosed)] : []);
  const [task, setTask] = useState<string>();
  const prepared = useAction(
    async () => prepare({ ...fields.values, language: template?.language, ...(await encloseAll(enclosures)) }),
    { keepScreen: true },
  );

  const { subject, body } = fields.values;
  const hasTyped = subject !== (template ?? blank).subject || body !== (template ?? blank).body;
  const leave = async (): Promise<void> => {
    if (task || !hasTyped || (await confirmDiscard())) onClose();
  };
  const startFrom = async (chosen: Template): Promise<void> => {
    if (hasTyped && !(await confirm({ title: t("replaceTitle"), body: t("replaceBody"), action: t("replace") })))
      return;
    setTemplate(chosen);
    fields.set({ subject: chosen.subject, body: chosen.body });
  };
  const queued = (id: string): void => {
    setTask(id);
    onQueued?.();
  };

  return (
    <Dialog title={title} size={720} onClose={leave}>
      {task && <Delivery id={task} onClose={onClose} />}
      {!task && prepared.data && (
        <Review
          mail={prepared.data}
          menu={menu}
          isBulk={!record}
          files={enclosures.map(({ label }) => label)}
          onBack={prepared.reset}
          onQueued={queued}
          onSaved={onClose}
        />
      )}
      {!prepared.data && (
        <Form onSubmit={prepared.mutate}>
          <ProblemAlert error={prepared.error} shownAt={["to", "cc", "subject", "body"]} />
          {children(prepared.error)}
          {mails.length > 0 && (
            <Group>
              <TemplateSelect templates={mails} value={template} onChange={startFrom} />
            </Group>
          )}
          <WordingFields menu={menu} kind="mail" fields={fields} error={prepared.error} />
          <Enclosures record={record} templates={documents} value={enclosures} onChange={setEnclosures} />
          <Text c="dimmed" fz="xs">
            {t("logHint")}
          </Text>
          <FormButtons sticky disabled={!isAddressed} busy={prepared.isPending} label={t("preview")} onCancel={leave} />
        </Form>
      )}
    </Dialog>
  );
}

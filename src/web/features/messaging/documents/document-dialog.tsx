import { Button, Group, Stack, Text } from "@mantine/core";
import { IconDownload, IconFileText, IconMail, IconPaperclip } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Template } from "../../../../model/api/messaging/templates.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { api, saveFile } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { confirm, Dialog, openDialog } from "../../../controls/dialog.tsx";
import { notifyDone } from "../../../controls/notify.tsx";
import { Empty, Loaded, ProblemAlert } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import EmailDialog from "../mail/email-dialog.tsx";
import { ManageLink, TemplateSelect, useTemplates } from "../templates/template-select.tsx";
import { Sheet } from "./sheet.tsx";
import { nameTags, TagWarnings } from "./tag-warnings.tsx";
import { t } from "./text.ts";
import { Unprintable } from "./unprintable.tsx";

interface DocumentDialogProps {
  record: RecordView;
  onClose(): void;
}

function Made({ record, template, onClose }: DocumentDialogProps & { template: Template }): ReactNode {
  const { catalog } = useSession();
  const preview = useGet("GET /records/:menu/:id/documents/:template/preview", {
    params: { menu: record.menu, id: record.id, template: template.id },
  });
  const download = useAction(
    () =>
      api("GET /records/:menu/:id/documents/:template", {
        params: { menu: record.menu, id: record.id, template: template.id },
      }),
    { onDone: saveFile, keepScreen: true },
  );
  const attach = useAction(
    () =>
      api("POST /records/:menu/:id/documents/:template/attach", {
        params: { menu: record.menu, id: record.id, template: template.id },
      }),
    {
      onDone({ name }) {
        onClose();
        notifyDone(t("attached", { name }));
      },
    },
  );
  const askAndAttach = async (sensitive: string[]): Promise<void> => {
    const body = t("sensitiveBody", { fields: nameTags(catalog, record.menu, sensitive) });
    if (sensitive.length === 0 || (await confirm({ title: t("sensitiveTitle"), body, action: t("attach") })))
      attach.mutate();
  };
  const mail = (): void => {
    onClose();
    // After the focus has gone back to where it was, so that the next dialog can take it.
    setTimeout(() => openDialog((close) => <EmailDialog record={record} enclosed={template} onClose={close} />));
  };
  return (
    <Loaded query={preview}>
      {({ blocks, warnings, unprintable, sensitive, logo }) => (
        <>
          <ProblemAlert error={download.error ?? attach.error} />
          <TagWarnings menu={record.menu} warnings={warnings} />
          <Unprintable characters={unprintable} />
          <Sheet blocks={blocks} logo={logo && <img src={logo} alt={t("logo")} />} />
          {template.kind === "docx" && <Text c="dimmed">{t("wordsOnly")}</Text>}
          <Group justify="flex-end" gap="xs">
            {record.can.includes("edit") && record.can.includes("detail") && (
              <Button
                variant="default"
                leftSection={<IconPaperclip size={16} />}
                loading={attach.isPending}
                onClick={() => askAndAttach(sensitive)}
              >
                {t("attach")}
              </Button>
            )}
            {record.can.includes("email") && (
              <Button variant="default" leftSection={<IconMail size={16} />} onClick={mail}>
                {t("mail")}
              </Button>
            )}
            <Button
              leftSection={<IconDownload size={16} />}
              loading={download.isPending}
              onClick={() => download.mutate()}
            >
              {common("download")}
            </Button>
          </Group>
        </>
      )}
    </Loaded>
  );
}

export default function DocumentDialog({ record, onClose }: DocumentDialogProps): ReactNode {
  const { query, documents } = useTemplates(record.menu);
  const [chosen, setChosen] = useState<Template>();
  const template = chosen ?? documents[0];
  const manage = <ManageLink menu={record.menu} onClick={onClose} />;
  return (
    <Dialog title={t("document")} size={760} onClose={onClose}>
      <Loaded query={query}>
        {() =>
          template ? (
            <Stack gap="sm">
              <Group gap="xs" align="flex-end">
                <TemplateSelect templates={documents} value={template} onChange={setChosen} />
                {manage}
              </Group>
              <Made key={template.id} record={record} template={template} onClose={onClose} />
            </Stack>
          ) : (
            <Empty icon={IconFileText} title={t("noTemplates")} hint={t("noTemplatesHint")}>
              {manage}
            </Empty>
          )
        }
      </Loaded>
    </Dialog>
  );
}

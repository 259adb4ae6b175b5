import { ActionIcon, Alert, Button, Group, Paper, Stack, Text } from "@mantine/core";
import { IconChevronLeft, IconChevronRight, IconSend } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { MailPreview } from "../../../../model/api/messaging/mail.ts";
import type { Queued } from "../../../../model/api/platform/tasks.ts";
import { saveFile } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { confirmTakingOut } from "../../../controls/confidential.tsx";
import { notifyDone } from "../../../controls/notify.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { nameTags, TagWarnings } from "../documents/tag-warnings.tsx";
import { Unprintable } from "../documents/unprintable.tsx";
import { MessageView } from "./message-view.tsx";
import { namePermissions } from "./name-permissions.ts";
import { ResultTable } from "./results.tsx";
import { t } from "./text.ts";

/** A mail that the server has previewed, with the two ways to finish it. */
export interface PreparedMail {
  preview: MailPreview;
  send(): Promise<Queued>;
  saveAsFile(): Promise<File>;
}

interface ReviewProps {
  menu: string;
  isBulk: boolean;
  mail: PreparedMail;
  files: string[];
  onBack(): void;
  onQueued(task: string): void;
  onSaved(): void;
}

function Messages({ preview, files }: { preview: MailPreview; files: string[] }): ReactNode {
  const { messages, recipients } = preview;
  const [index, setIndex] = useState(0);
  const message = messages[index];
  if (!message) return null;
  return (
    <Paper withBorder p="md">
      {messages.length > 1 && (
        <Group gap={4} mb="xs">
          <Text c="dimmed" flex={1} aria-live="polite">
            {t("messageOf", { number: index + 1, recipients })}
          </Text>
          <ActionIcon aria-label={t("previous")} disabled={index === 0} onClick={() => setIndex(index - 1)}>
            <IconChevronLeft size={16} />
          </ActionIcon>
          <ActionIcon
            aria-label={t("following")}
            disabled={index === messages.length - 1}
            onClick={() => setIndex(index + 1)}
          >
            <IconChevronRight size={16} />
          </ActionIcon>
        </Group>
      )}
      <MessageView message={message} files={files} />
    </Paper>
  );
}

/** What the mail gives away, and what the user's permissions keep out of it. */
function Notices({ menu, preview }: { menu: string; preview: MailPreview }): ReactNode {
  const { catalog } = useSession();
  const { recipients, sensitive = [], missing = [], download = { messages: recipients, missing: [] } } = preview;
  const forFiles = { permissions: namePermissions(catalog, download.missing), messages: download.messages, recipients };
  const warnings = [
    sensitive.length > 0 && t("sensitive", { fields: nameTags(catalog, menu, sensitive) }),
    missing.length > 0 && t("skippedFor", { permissions: namePermissions(catalog, missing) }),
  ];
  return (
    <>
      {warnings.map(
        (text) =>
          text && (
            <Alert key={text} color="yellow" p="sm">
              {text}
            </Alert>
          ),
      )}
      {download.missing.length > 0 && (
        <Alert color="gray" p="sm">
          {t(download.messages === 0 ? "noFiles" : "someFiles", forFiles)}
        </Alert>
      )}
    </>
  );
}

export function Review({ menu, isBulk, mail, files, onBack, onQueued, onSaved }: ReviewProps): ReactNode {
  const { preview } = mail;
  const { total, recipients, skipped, warnings } = preview;
  const ready = useGet("GET /mail/status").data?.ready;
  const send = useAction(mail.send, { onDone: ({ id }) => onQueued(id) });
  const save = useAction(mail.saveAsFile, {
    onDone(file) {
      saveFile(file);
      onSaved();
      notifyDone(t("savedFile"));
    },
  });
  const isBlocked = recipients === 0 || send.isPending || save.isPending;
  return (
    <Stack gap="sm">
      <ProblemAlert error={send.error ?? save.error} />
      {ready === false && (
        <Alert color="yellow" p="sm">
          {t("noServer")}
        </Alert>
      )}
      <TagWarnings menu={menu} warnings={warnings} />
      <Unprintable characters={preview.unprintable} records={isBulk ? preview.unprintableIn : []} />
      <Notices menu={menu} preview={preview} />
      {isBulk && <Text fw={500}>{t("reaches", { total, recipients })}</Text>}
      <Messages preview={preview} files={files} />
      {skipped.length > 0 && <ResultTable items={skipped.map((each) => ({ ...each, state: "skipped", code: null }))} />}
      <Group gap="xs" justify="flex-end">
        <Button variant="default" mr="auto" onClick={onBack} autoFocus>
          {common("back")}
        </Button>
        <Button
          variant={ready === false ? "filled" : "default"}
          disabled={isBlocked || preview.download?.messages === 0}
          loading={save.isPending}
          onClick={async () => (await confirmTakingOut(preview.confidential)) && save.mutate()}
        >
          {t("saveFile")}
        </Button>
        {ready && (
          <Button
            leftSection={<IconSend size={16} />}
            disabled={isBlocked}
            loading={send.isPending}
            onClick={async () => (await confirmTakingOut(preview.confidential)) && send.mutate()}
          >
            {isBulk ? t("sendMany", { count: recipients }) : t("send")}
          </Button>
        )}
      </Group>
    </Stack>
  );
}

import { ActionIcon, Anchor, Box, Group, Stack, Text } from "@mantine/core";
import { IconPaperclip, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Attachment } from "../../../../model/api/records/attachments.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { ATTACHMENT_LIMIT } from "../../../../model/http.ts";
import { api, localProblem, saveFile } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { ChooseFiles } from "../../../controls/choose-files.tsx";
import { confirm } from "../../../controls/dialog.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import { Panel } from "../../../controls/page.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { language } from "../../../text/define.ts";
import { t } from "./text.ts";

const MEGABYTE = 2 ** 20;

function formatSize(bytes: number): string {
  const [unit, size] = bytes < MEGABYTE ? ["kilobyte", Math.ceil(bytes / 1024)] : ["megabyte", bytes / MEGABYTE];
  return new Intl.NumberFormat(language(), { style: "unit", unit, maximumFractionDigits: 1 }).format(size);
}

function FileRow({ record, file }: { record: RecordView; file: Attachment }): ReactNode {
  const params = { menu: record.menu, id: record.id, file: file.id };
  const { userName, formatTime } = useSession();
  const title = t("removeFile", { name: file.name });
  const remove = useAction(
    async () => {
      if (await confirm({ title, body: t("removeFileBody"), action: common("delete"), danger: true }))
        await api("DELETE /records/:menu/:id/attachments/:file", { params });
    },
    { onError: notifyProblem },
  );
  return (
    <Group gap="xs" wrap="nowrap" align="flex-start">
      <Box flex={1} miw={0}>
        <Anchor
          component="button"
          ta="left"
          style={{ overflowWrap: "anywhere" }}
          onClick={() => api("GET /records/:menu/:id/attachments/:file", { params }).then(saveFile, notifyProblem)}
        >
          {file.name}
        </Anchor>
        <Text size="xs" c="dimmed">
          {[formatSize(file.size), userName(file.createdBy), formatTime(file.createdAt)].join(" · ")}
        </Text>
      </Box>
      {record.can.includes("edit") && (
        <ActionIcon aria-label={title} onClick={() => remove.mutate()}>
          <IconTrash size={16} />
        </ActionIcon>
      )}
    </Group>
  );
}

export function Attachments({ record }: { record: RecordView }): ReactNode {
  const params = { menu: record.menu, id: record.id };
  const files = useGet("GET /records/:menu/:id/attachments", { params });
  const canEdit = record.can.includes("edit");
  const upload = useAction(
    async (picked: File[]) => {
      // The size is checked here too, because a browser reports an upload that the server cuts short as a lost connection.
      if (picked.some(({ size }) => size > ATTACHMENT_LIMIT))
        throw localProblem(413, "too-large", { megabytes: ATTACHMENT_LIMIT / MEGABYTE });
      for (const file of picked)
        await api("POST /records/:menu/:id/attachments", { params, query: { filename: file.name }, body: file });
    },
    { onError: notifyProblem },
  );
  const attach = (
    <ChooseFiles
      multiple
      size="xs"
      loading={upload.isPending}
      leftSection={<IconPaperclip size={14} />}
      onChoose={upload.mutate}
    >
      {t("attach")}
    </ChooseFiles>
  );
  return (
    <Panel title={t("attachments")} actions={canEdit && attach}>
      <Loaded query={files}>
        {({ items }) => (
          <Stack gap="xs">
            {items.length === 0 && (
              <Text c="dimmed">{t("noAttachments", { megabytes: ATTACHMENT_LIMIT / MEGABYTE })}</Text>
            )}
            {items.map((file) => (
              <FileRow key={file.id} record={record} file={file} />
            ))}
          </Stack>
        )}
      </Loaded>
    </Panel>
  );
}

import { Button, Menu, Stack, Text } from "@mantine/core";
import { IconChevronDown, IconDownload, IconUpload } from "@tabler/icons-react";
import { type ReactNode, useRef } from "react";
import { api, saveFile } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { Dialog, openDialog } from "../../../controls/dialog.tsx";
import { notifyDone, notifyProblem } from "../../../controls/notify.tsx";
import { GroupsTouched, reviewChange } from "../../../controls/previews/review.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { t } from "./text.ts";

async function reviewUpload(file: File): Promise<void> {
  const { groups } = await api("POST /policy/read-groups", { body: file });
  await reviewChange({
    title: t("uploadTitle", { name: file.name }),
    proposal: { kind: "replace-groups", groups },
    action: t("replaceGroups"),
    preface: (preview) => (
      <Stack gap={4}>
        <Text c="dimmed">{t("uploadHint")}</Text>
        <GroupsTouched preview={preview} />
      </Stack>
    ),
    save: (query, { basedOn }) => api("PUT /groups", { query, body: { groups, basedOn } }),
    onDone: () => notifyDone(common("saved")),
  });
}

function showRefusal(error: unknown): void {
  openDialog((close) => (
    <Dialog title={t("uploadRefused")} size="lg" onClose={close}>
      <ProblemAlert error={error} />
    </Dialog>
  ));
}

/** Policy as code: the download, and the upload of groups. */
export function PolicyMenu(): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const upload = useAction(reviewUpload, { onError: showRefusal, keepScreen: true });
  const download = (format: "json" | "yaml"): Promise<void> =>
    api("GET /policy/download", { query: { format } }).then(saveFile, notifyProblem);
  return (
    <>
      <Menu>
        <Menu.Target>
          <Button variant="default" loading={upload.isPending} rightSection={<IconChevronDown size={14} />}>
            {t("policyFile")}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {(["json", "yaml"] as const).map((format) => (
            <Menu.Item key={format} leftSection={<IconDownload size={16} />} onClick={() => download(format)}>
              {t("downloadAs", { format: format.toUpperCase() })}
            </Menu.Item>
          ))}
          <Menu.Item leftSection={<IconUpload size={16} />} onClick={() => input.current?.click()}>
            {t("upload")}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <input
        ref={input}
        type="file"
        hidden
        accept=".json,.yaml,.yml"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) upload.mutate(file);
          // So that the same file can be chosen again once it has been mended.
          target.value = "";
        }}
      />
    </>
  );
}

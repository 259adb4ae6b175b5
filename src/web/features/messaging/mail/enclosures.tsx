import { Group, MultiSelect } from "@mantine/core";
import { IconPaperclip } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { MailDraft } from "../../../../model/api/messaging/mail.ts";
import type { Template } from "../../../../model/api/messaging/templates.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { MAIL_FILES_LIMIT } from "../../../../model/mail.ts";
import { localProblem } from "../../../api/client.ts";
import { useGet } from "../../../api/hooks.ts";
import { ChooseFiles } from "../../../controls/choose-files.tsx";
import { common } from "../../../text/common.ts";
import { templateOption } from "../templates/template-select.tsx";
import { t } from "./text.ts";

/** Something to send along. `value` is the id of a template or an attachment, or a key for an upload. */
export interface Enclosure {
  source: "documents" | "attachments" | "files";
  value: string;
  label: string;
  file?: File;
}

const GROUPS = [
  ["documents", "encloseDocuments"],
  ["attachments", "encloseHeld"],
  ["files", "encloseUploads"],
] as const;

export function documentEnclosure(template: Template): Enclosure {
  return { source: "documents", ...templateOption(template) };
}

function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*,/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

/** The members of a request that name what is enclosed.  */
export async function encloseAll(
  enclosures: Enclosure[],
): Promise<Pick<MailDraft, "documents" | "attachments" | "files">> {
  const uploads = enclosures.flatMap(({ file }) => file ?? []);
  if (uploads.some(({ size }) => size === 0)) throw localProblem(400, "empty-file");
  if (uploads.reduce((sum, { size }) => sum + size, 0) > MAIL_FILES_LIMIT) {
    throw localProblem(413, "too-large", { megabytes: MAIL_FILES_LIMIT / 2 ** 20 });
  }
  const idsOf = (wanted: Enclosure["source"]): string[] =>
    enclosures.filter(({ source }) => source === wanted).map(({ value }) => value);
  const files = await Promise.all(uploads.map(async (file) => ({ name: file.name, content: await toBase64(file) })));
  return { documents: idsOf("documents"), attachments: idsOf("attachments"), files };
}

interface EnclosuresProps {
  record?: RecordView;
  templates: Template[];
  value: Enclosure[];
  onChange(enclosures: Enclosure[]): void;
}

export function Enclosures({ record, templates, value: chosen, onChange }: EnclosuresProps): ReactNode {
  const held = useGet(
    "GET /records/:menu/:id/attachments",
    { params: { menu: record?.menu ?? "", id: record?.id ?? "" } },
    { enabled: record?.can.includes("detail") ?? false },
  );
  const offered: Enclosure[] = [
    ...(record?.can.includes("document") === false ? [] : templates).map(documentEnclosure),
    ...(held.data?.items ?? []).map(({ id, name }) => ({ source: "attachments" as const, value: id, label: name })),
    ...chosen.filter(({ file }) => file),
  ];
  const addFiles = (files: File[]): void => {
    const added = files.map((file) => ({
      source: "files" as const,
      value: `${file.name} ${file.lastModified}`,
      label: file.name,
      file,
    }));
    onChange([...chosen.filter(({ value }) => !added.some((each) => each.value === value)), ...added]);
  };
  return (
    <Group gap="xs" align="flex-end">
      <MultiSelect
        flex="1 1 220px"
        miw={0}
        label={t("enclose")}
        placeholder={chosen.length === 0 ? common("none") : undefined}
        data={GROUPS.map(([key, heading]) => ({
          group: t(heading),
          items: offered.filter(({ source }) => source === key).map(({ value, label }) => ({ value, label })),
        }))}
        value={chosen.map(({ value }) => value)}
        onChange={(values) => onChange(offered.filter(({ value }) => values.includes(value)))}
      />
      <ChooseFiles multiple leftSection={<IconPaperclip size={16} />} onChoose={addFiles}>
        {t("upload")}
      </ChooseFiles>
    </Group>
  );
}

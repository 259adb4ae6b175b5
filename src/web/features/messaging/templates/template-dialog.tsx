import { Checkbox, Code, FileInput, Group, Input, Select, SimpleGrid, Stack, Text, TextInput } from "@mantine/core";
import { IconUpload } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Template } from "../../../../model/api/messaging/templates.ts";
import { LOGO_TAG, layOut } from "../../../../model/document-layout.ts";
import type { Language } from "../../../../model/language.ts";
import { replaceTags } from "../../../../model/tags.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { CopyField } from "../../../controls/copy-field.tsx";
import { Dialog } from "../../../controls/dialog.tsx";
import { confirmDiscard, Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { notifyDone } from "../../../controls/notify.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { TagMenu } from "../../../controls/tag-menu.tsx";
import { LANGUAGE_CHOICES } from "../../../shell/language.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { language } from "../../../text/define.ts";
import { Sheet } from "../documents/sheet.tsx";
import { nameTag } from "../documents/tag-warnings.tsx";
import { t } from "./text.ts";
import { WordingFields } from "./wording-fields.tsx";

const MARKS = ["title", "heading", "row", "charge", "total", "right"] as const;

/** With an id, that template is changed. Without one, the rest is what a new one starts from. */
export type Start = Pick<Template, "menu" | "kind"> & Partial<Template>;
type Values = Pick<Template, "name" | "language" | "shared" | "subject" | "body">;

async function save({ id, version, menu, kind }: Start, values: Values, file: File | null): Promise<unknown> {
  const { subject, body, ...about } = values;
  if (kind !== "docx") {
    return id
      ? api("PATCH /templates/:id", { params: { id }, body: { ...values, version } })
      : api("POST /templates", { body: { ...values, menu, kind } });
  }
  if (!id) return api("POST /templates/docx", { query: { ...about, menu }, body: file ?? new Blob() });
  // The file goes first, since it is what may be refused.
  const replaced = file && (await api("PUT /templates/:id/file", { params: { id }, body: file }));
  return api("PATCH /templates/:id", { params: { id }, body: { ...about, version: replaced?.version ?? version } });
}

function Layout({ menu, body }: Pick<Template, "menu" | "body">): ReactNode {
  const { catalog } = useSession();
  const standIn = (name: string): string => `[${nameTag(catalog, menu, name)}]`;
  return (
    <Input.Wrapper label={t("look")} labelElement="div">
      <Sheet blocks={layOut(body, (text) => replaceTags(text, standIn))} logo={standIn(LOGO_TAG)} />
    </Input.Wrapper>
  );
}

function Marks(): ReactNode {
  return (
    <Group gap={6}>
      <Text c="dimmed" fz="xs">
        {t("marks")}
      </Text>
      {MARKS.map((mark) => (
        <Code key={mark}>{t(`mark.${mark}`)}</Code>
      ))}
    </Group>
  );
}

function TagToPaste({ menu }: { menu: string }): ReactNode {
  const [tag, setTag] = useState<string>();
  return (
    <>
      <Group>
        <TagMenu menu={menu} withLogo onPick={setTag} />
      </Group>
      {tag && <CopyField label={t("tagToPaste")} value={tag} />}
    </>
  );
}

export function TemplateDialog({ start, onClose }: { start: Start; onClose(): void }): ReactNode {
  const { me } = useSession();
  const { id, menu, kind, name = "", shared = false, subject = "", body = "" } = start;
  const fields = useFields<Values>({ name, language: start.language ?? language(), shared, subject, body });
  const { values, set, text } = fields;
  const [file, setFile] = useState<File | null>(null);
  const submit = useAction(() => save(start, values, file), {
    onDone() {
      onClose();
      notifyDone(common("saved"));
    },
  });
  const leave = async (): Promise<void> => {
    if ((values.body === body && values.subject === subject) || (await confirmDiscard())) onClose();
  };
  return (
    <Dialog title={t(id ? "editTemplate" : "newTemplate")} size={kind === "pdf" ? 1120 : "lg"} onClose={leave}>
      <Form onSubmit={submit.mutate}>
        <ProblemAlert error={submit.error} shownAt={["name", "subject", "body"]} labelOf={() => t("file")} />
        <SimpleGrid cols={{ base: 1, md: kind === "pdf" ? 2 : 1 }}>
          <Stack gap="sm">
            <Group align="flex-start" gap="sm">
              <TextInput flex="1 1 200px" label={common("name")} data-autofocus {...text("name", submit.error)} />
              <Select
                w={{ base: "100%", xs: 220 }}
                label={common("language")}
                description={t("languageHint")}
                inputWrapperOrder={["label", "input", "description"]}
                allowDeselect={false}
                data={LANGUAGE_CHOICES}
                value={values.language}
                onChange={(chosen) => set({ language: chosen as Language })}
              />
            </Group>
            {kind === "docx" ? (
              <>
                <FileInput
                  label={t(id ? "replaceFile" : "file")}
                  description={t("fileHint")}
                  placeholder={t("chooseFile")}
                  leftSection={<IconUpload size={16} />}
                  leftSectionPointerEvents="none"
                  accept=".docx,.dotx"
                  value={file}
                  onChange={setFile}
                />
                <TagToPaste menu={menu} />
              </>
            ) : (
              <WordingFields menu={menu} kind={kind} fields={fields} error={submit.error} />
            )}
            {kind === "pdf" && <Marks />}
            {me.permissions["settings.customize"] && (
              <Checkbox
                label={t("share")}
                checked={values.shared}
                onChange={(event) => set({ shared: event.target.checked })}
              />
            )}
          </Stack>
          {kind === "pdf" && <Layout menu={menu} body={values.body} />}
        </SimpleGrid>
        <FormButtons busy={submit.isPending} disabled={kind === "docx" && !id && !file} onCancel={leave} />
      </Form>
    </Dialog>
  );
}

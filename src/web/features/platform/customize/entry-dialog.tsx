import { SimpleGrid, Text, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { NewEntry } from "../../../../model/api/platform/customize.ts";
import type { Option } from "../../../../model/catalog.ts";
import { fold } from "../../../../model/folding.ts";
import { LANGUAGES } from "../../../../model/language.ts";
import { useAction } from "../../../api/hooks.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { language, named } from "../../../text/define.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { t } from "./text.ts";

const SHOWN_AT = ["label", "label.en", "label.ja", "key", "url", "base", "q"];

export interface EntryDialogProps<Entry extends Option = Option> {
  /** Absent for a new entry. */
  entry?: Entry;
  siblings: Option[];
  onClose(): void;
}

/** Sends the name and the key, with whatever else the dialog asked for. */
export type SaveEntry = (naming: NewEntry) => Promise<Option>;

interface Props extends EntryDialogProps {
  addTitle?: string;
  send: SaveEntry;
  onSaved?(saved: Option): unknown;
  children?(error: unknown): ReactNode;
}

/** Adds or changes anything that has a name in both languages and a key. */
export function EntryDialog({ entry, siblings, addTitle, send, onSaved, onClose, children }: Props): ReactNode {
  const { values, text } = useFields({ en: entry?.label.en ?? "", ja: entry?.label.ja ?? "", key: "" });
  const [en, ja] = [values.en.trim(), values.ja.trim()];
  const label = (en || ja) && { en: en || ja, ja: ja || en };
  const save = useAction(() => send({ label, key: values.key.trim() || undefined }), {
    onDone(saved) {
      onClose();
      return onSaved?.(saved);
    },
  });
  const others = siblings.filter(({ key, retired }) => key !== entry?.key && !retired);
  const isRepeated = LANGUAGES.some((each) => others.some(({ label }) => fold(label[each]) === fold({ en, ja }[each])));
  return (
    <Dialog title={entry ? t("editNamed", { name: named(entry.label) }) : (addTitle ?? "")} size="lg" onClose={onClose}>
      <Form onSubmit={save.mutate}>
        <ProblemAlert error={save.error} shownAt={SHOWN_AT} />
        <div>
          <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
            {LANGUAGES.map((each) => (
              <TextInput
                key={each}
                label={t(each === "en" ? "nameEn" : "nameJa")}
                data-autofocus={each === language() || undefined}
                {...text(each)}
                error={faultAt(save.error, `label.${each}`) ?? faultAt(save.error, "label")}
              />
            ))}
          </SimpleGrid>
          <Text size="xs" mt={4} c={isRepeated ? "yellow" : "dimmed"} aria-live="polite">
            {t(isRepeated ? "nameRepeated" : "nameHint")}
          </Text>
        </div>
        {children?.(save.error)}
        {!entry && <TextInput label={t("key")} description={t("keyHint")} {...text("key", save.error)} />}
        <FormButtons busy={save.isPending} label={entry ? undefined : common("add")} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

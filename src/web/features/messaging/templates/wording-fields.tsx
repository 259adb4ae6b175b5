import { Box, Textarea, TextInput } from "@mantine/core";
import { type ReactNode, useRef } from "react";
import type { Fields } from "../../../controls/form.tsx";
import { TagMenu } from "../../../controls/tag-menu.tsx";
import { t } from "./text.ts";

interface WordingFieldsProps {
  menu: string;
  kind: "pdf" | "mail";
  fields: Pick<Fields<{ subject: string; body: string }>, "set" | "text">;
  error: unknown;
}

/** The text of a mail or a PDF. A field is inserted where the cursor last was. */
export function WordingFields({ menu, kind, fields, error }: WordingFieldsProps): ReactNode {
  const inputs = { subject: useRef<HTMLInputElement>(null), body: useRef<HTMLTextAreaElement>(null) };
  const last = useRef<keyof typeof inputs>("body");
  const propsOf = (key: keyof typeof inputs) => ({
    ...fields.text(key, error),
    onFocus(): void {
      last.current = key;
    },
  });
  const insert = (tag: string): void => {
    const input = inputs[last.current].current;
    if (!input) return;
    input.setRangeText(tag, input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
    fields.set({ [last.current]: input.value });
    input.focus();
  };
  return (
    <>
      {kind === "mail" && <TextInput ref={inputs.subject} label={t("subject")} {...propsOf("subject")} />}
      <Box pos="relative" pt={10}>
        <Box pos="absolute" top={-4} right={0}>
          <TagMenu menu={menu} withLogo={kind === "pdf"} onPick={insert} />
        </Box>
        <Textarea
          ref={inputs.body}
          label={t("text")}
          rows={kind === "pdf" ? 16 : 9}
          resize="vertical"
          {...propsOf("body")}
        />
      </Box>
    </>
  );
}

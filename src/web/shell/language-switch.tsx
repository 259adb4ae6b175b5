import { SegmentedControl } from "@mantine/core";
import type { ReactNode } from "react";
import type { Language } from "../../model/language.ts";
import { common } from "../text/common.ts";
import { LANGUAGE_CHOICES, useLanguage } from "./language.ts";

export function LanguageSwitch({ onChange }: { onChange(language: Language): void }): ReactNode {
  return (
    <SegmentedControl
      size="xs"
      aria-label={common("language")}
      data={LANGUAGE_CHOICES}
      value={useLanguage()}
      onChange={onChange}
    />
  );
}

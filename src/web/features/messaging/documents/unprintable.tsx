import { Alert, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Link } from "../../../../model/api/records/records.ts";
import { linkText } from "../../../controls/record-picker.tsx";
import { joinList } from "../../../text/define.ts";
import { t } from "./text.ts";

const MAX_SHOWN = 40;

/** The characters that a PDF cannot show and, for a bulk email, the records that have them. */
export function Unprintable({ characters = [], records = [] }: { characters?: string[]; records?: Link[] }): ReactNode {
  if (characters.length === 0) return null;
  const shown = characters.slice(0, MAX_SHOWN).join(" ") + (characters.length > MAX_SHOWN ? " …" : "");
  return (
    <Alert color="yellow" p="sm">
      {t("unprintable", { characters: shown })}
      {records.length > 0 && <Text inherit>{t("unprintableIn", { records: joinList(records.map(linkText)) })}</Text>}
    </Alert>
  );
}

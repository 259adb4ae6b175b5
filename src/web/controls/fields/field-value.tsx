import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import type { RecordView } from "../../../model/api/records/records.ts";
import { type Field, optionsOf } from "../../../model/catalog.ts";
import { FIELD_TYPES, type Value } from "../../../model/field-types/index.ts";
import { type Session, useSession } from "../../shell/session.ts";
import { language } from "../../text/define.ts";
import { Link } from "../link.tsx";
import { RecordLink, Restricted } from "../record-link.tsx";

/** Any value but a link, as plain text. */
export function valueText({ company, catalog, userName }: Session, field: Field, value: Value): string {
  if (field.type === "user") return userName(String(value));
  return FIELD_TYPES[field.type].format(value, {
    ...company,
    language: language(),
    options: optionsOf(catalog, field),
  });
}

/** One field of a record as the user may see it. */
export function FieldValue({ record, field }: { record: RecordView; field: Field }): ReactNode {
  const session = useSession();
  const value = record.values[field.key];
  if (record.hidden.includes(field.key)) return <Restricted />;
  if (value === undefined || value === null) return null;
  if (field.type === "link") return <RecordLink target={record.links[field.key] ?? { restricted: true }} />;
  const text = valueText(session, field, value);
  if (field.type !== "url") return text;
  return (
    <Anchor component={Link} href={text}>
      {text}
    </Anchor>
  );
}

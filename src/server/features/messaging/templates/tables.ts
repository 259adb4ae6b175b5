import type { Generated } from "kysely";
import type { Template } from "../../../../model/api/messaging/templates.ts";
import type { Language } from "../../../../model/language.ts";

export interface TemplatesTable {
  id: Generated<string>;
  version: Generated<number>;
  /** The menu that stores the records, never a preset search. */
  menu: string;
  kind: Template["kind"];
  name: string;
  language: Language;
  /** Null for one of the company's. */
  owner: string | null;
  subject: Generated<string>;
  body: Generated<string>;
  file: Buffer | null;
}

declare module "../../../db/tables.ts" {
  interface Tables {
    templates: TemplatesTable;
  }
}

import { posix } from "node:path";
import { expect, test } from "vitest";

// Types and import rules keep records from other code, but neither can see inside raw SQL. So this file lists
// all the code that may touch them unchecked. Paths start at src/, and one that ends in a slash is a folder.

const GUARD = "server/guard/";
/** Builds indexes, and selects no value. */
const INDEXES = "server/features/records/crud/indexes.ts";
const MAIL = "server/features/messaging/mail/";

/** Who may name each table of the `guarded` schema. */
const MAY_NAME = {
  records: [GUARD, INDEXES],
  history: [GUARD],
  attachments: [GUARD],
  duplicate_keys: [GUARD, "server/features/records/duplicates/review.ts"],
  duplicate_claims: [GUARD],
  distinct_pairs: [GUARD, "server/features/records/duplicates/distinct.ts"],
  // These hold copies of values, and each belongs to one feature.
  mailings: [MAIL],
  mailing_files: [MAIL],
  mails: [MAIL],
  mail_values: [MAIL],
  search_phrases: ["server/features/transfer/export/search-log.ts"],
  task_files: ["server/features/transfer/imports/task-files.ts"],
};

/** Who may name the schema in any other way. A backup and the revoking of grants find it in PostgreSQL's catalogs. */
const MAY_NAME_SCHEMA = [GUARD, INDEXES, "server/backup/schema.ts", "server/db/privileges.ts"];

/** Who may import guard/tables.ts, whose handle reads and writes every record. */
const MAY_IMPORT_HANDLE = [GUARD];

const sources = Object.entries(
  import.meta.glob(["../src/**/*.ts", "!../src/**/*.{test,probes}.ts"], {
    eager: true,
    query: "?raw",
    import: "default",
  }),
).map(([path, text]) => ({ file: path.replace("../src/", ""), text }));
const migrations = import.meta.glob("../src/server/db/migrations/*.sql", {
  eager: true,
  query: "?raw",
  import: "default",
});

/** What follows each use of the schema's name, spelt as in SQL. It is empty where the table's name is computed. */
function namesIn(text) {
  const uses = text.matchAll(/\bguarded"?\."?(\w+|(?=\$))|["']guarded["']/gi);
  return [...uses].map(([, name = ""]) => name.replace(/(?<=[a-z])[A-Z]/g, "_$&").toLowerCase());
}

function importsOf({ file, text }) {
  return [...text.matchAll(/"(\.\.?\/[^"]+)"/g)].map(([, path]) => posix.join(posix.dirname(file), path));
}

function compare(listed, isUser) {
  const users = sources.filter(isUser).map(({ file }) => file);
  const includes = (entry, file) => (entry.endsWith("/") ? file.startsWith(entry) : file === entry);
  return {
    notListed: users.filter((file) => !listed.some((entry) => includes(entry, file))),
    noLongerNeeded: listed.filter((entry) => !users.some((file) => includes(entry, file))),
  };
}
const EXACT = { notListed: [], noLongerNeeded: [] };

test("the list has every table of the guarded schema", () => {
  const created = Object.values(migrations).flatMap((text) => [...text.matchAll(/create table guarded\.(\w+)/g)]);
  expect(Object.keys(MAY_NAME).sort()).toEqual(created.map(([, table]) => table).sort());
});

test.each(Object.entries(MAY_NAME))("only the listed files name guarded.%s", (table, listed) => {
  expect(compare(listed, ({ text }) => namesIn(text).includes(table))).toEqual(EXACT);
});

test("only the listed files name anything else in the schema, such as an index or a computed table", () => {
  expect(compare(MAY_NAME_SCHEMA, ({ text }) => namesIn(text).some((name) => !(name in MAY_NAME)))).toEqual(EXACT);
});

test("only the listed files import the unchecked handle", () => {
  expect(compare(MAY_IMPORT_HANDLE, (source) => importsOf(source).includes(`${GUARD}tables.ts`))).toEqual(EXACT);
});

test("SQL that a feature builds on a query of records names no column that holds values", () => {
  const holdsValues = /\b(r|t)"?\."?(data|folded|links|keywords|past_?phases|\*)/i;
  expect(compare([GUARD], ({ file, text }) => file.startsWith("server/") && holdsValues.test(text))).toEqual(EXACT);
});

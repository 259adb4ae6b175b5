import { readFile } from "node:fs/promises";
import { beforeAll, describe, expect, test } from "vitest";
import { useCompany } from "./company.ts";
import { makeDocx } from "./documents.ts";
import { runFile } from "./imports.ts";
import { createOneOfEach } from "./records.ts";
import { useSmtp } from "./smtp.ts";
import { finished } from "./tasks.ts";

// Erasing a record erases every copy that the product made of its values. A feature that copies values belongs in
// `spread`, and the search of the whole database then covers it.

const company = useCompany();
const smtp = useSmtp();
let admin;

beforeAll(async () => {
  admin = company.admin;
  await admin.must("PUT", "/settings/smtp", smtp.settings);
});

/** Every column, of any table, that holds the text. */
async function columnsHolding(text) {
  const columns = await company.sql(`
    select format('%I.%I', table_schema, table_name) as relation, quote_ident(column_name) as name, data_type as type
    from information_schema.columns where table_schema in ('public', 'guarded') order by 1, 2`);
  const searches = columns.map(({ relation, name, type }) => {
    const value = type === "bytea" ? `encode(${name}, 'escape')` : `${name}::text`;
    return `select '${relation}.${name}' as place where exists (select from ${relation} where ${value} ilike $1)`;
  });
  return (await company.sql(searches.join(" union all "), [`%${text}%`])).map(({ place }) => place).sort();
}

async function erase({ menu, id }) {
  await admin.must("DELETE", `/records/${menu}/${id}`);
  await admin.must("DELETE", `/records/${menu}/bin/${id}`);
}

const task = async (path, body) => finished(admin, (await admin.must("POST", path, body)).id);
const attachmentsOf = async ({ menu, id }) =>
  (await admin.must("GET", `/records/${menu}/${id}/attachments`)).items.map(({ name }) => name);

/** Copies a Person's values through every feature that can, onto records that will outlast her. */
async function spread(marker) {
  const [name, email] = [`Noa ${marker}`, `nobody@${marker}.example.com`];
  const records = await createOneOfEach(admin, { person: { name, email, memo: `${marker} memo` } });
  const { person, resume, sales } = records;
  const other = await admin.create("person", { name: "Other", email: "other@example.com" });
  const twin = await admin.create("person", { name: `${marker} twin`, email: "twin@example.com" });
  const letter = { subject: `About ${name}`, body: `Dear ${name.toUpperCase()}, {{this}}` };
  await task(`/records/person/${twin.id}/mail`, { to: ["{{email}}"], subject: "{{name}}", body: "" });
  await admin.must("POST", `/records/person/${person.id}/merge`, { other: twin.id, take: [] });

  for (const { menu, id } of [resume, sales]) {
    const template = await admin.must("POST", `/templates/docx?menu=${menu}&name=Sheet`, makeDocx(["{{this}}"]));
    const attach = () => admin.must("POST", `/records/${menu}/${id}/documents/${template.id}/attach`);
    await admin.must("DELETE", `/records/${menu}/${id}/attachments/${(await attach()).id}`);
    const attachments = [(await attach()).id];
    await admin.must("POST", `/records/${menu}/${id}/attachments?filename=Notes - kept.pdf`, Buffer.from("x"));
    await task(`/records/${menu}/${id}/mail`, { to: [email], ...letter, attachments, documents: [template.id] });
  }
  await task(`/records/resume/${resume.id}/mail`, {
    to: ["a@example.com"],
    subject: "{{person}}",
    body: "{{person.memo}}",
  });
  await task(`/records/person/${person.id}/mail`, { to: ["{{email}}"], ...letter });
  for (const ids of [[person.id], [person.id, other.id]])
    await task("/records/person/bulk-email", { search: { ids }, to: "{{email}}", ...letter });

  await admin.must("GET", `/records/person/export?q=${marker}`);
  await admin.must("GET", `/records/resume/export?q=${marker} engineer`);
  await admin.must("POST", "/records/person/export", {
    filters: [{ field: "name", op: "is", value: [name, "Other"] }],
  });
  await task("/records/person/bulk-update", { search: { ids: [person.id] }, change: { values: { address: marker } } });
  const rows = [`Name,Birth date,${name}`, `${name},never,`, "Someone else,never,"];
  const imported = await runFile(admin, "person/import", rows, { filename: `${name}.csv` });

  await admin.must("PATCH", `/records/resume/${resume.id}`, { values: { person: other.id } });
  const eraseAll = async () => {
    await admin.must("DELETE", `/records/person/${person.id}`);
    await admin.must("DELETE", "/records/person/bin");
  };
  return { ...records, other, imported, eraseAll };
}

test("no column of the database holds an erased record's values, and what others own stays", async () => {
  const { resume, sales, other, imported, eraseAll } = await spread("zqmarker");
  expect(await columnsHolding("zqmarker")).toEqual([
    ...["guarded.history.changes", "guarded.mail_values.text", "guarded.mailings.letter", "guarded.mails.reply"],
    ...["guarded.records.data", "guarded.records.keywords", "guarded.search_phrases.phrase"],
    ...["guarded.task_files.content", "public.tasks.input", "public.tasks.result"],
  ]);
  await eraseAll();
  expect(await columnsHolding("zqmarker")).toEqual([]);

  // A document is compressed, so that the search cannot see into it.
  expect([await attachmentsOf(resume), await attachmentsOf(sales)]).toEqual([
    ["Notes - kept.pdf"],
    ["Notes - kept.pdf"],
  ]);
  const { items } = await admin.list("activity", { filters: [{ field: "record", op: "is", value: other.id }] });
  const { mail } = await admin.must("GET", `/mail/log/${items[0].id}`);
  expect([items[0].title, mail.message.body]).toEqual(["About …", "Dear …, Other"]);
  expect((await admin.get(`/tasks/${imported.id}/rejected-rows`)).text).toContain("Someone else");
});

test("the same holds for what was stored before copies named their sources", async () => {
  await company.sql("delete from guarded.attachments");
  const { resume, sales, eraseAll } = await spread("zqearlier");
  for (const { id, title } of [resume, sales]) {
    const rename = (column) => `replace(${column}::text, 'Sheet.docx', $2)`;
    const params = [id, `Sheet - ${title}.docx`];
    await company.sql(`update guarded.attachments set name = ${rename("name")} where record_id = $1`, params);
    await company.sql(`update guarded.history set changes = ${rename("changes")}::jsonb where record_id = $1`, params);
    await company.sql(`update guarded.mailings set letter = ${rename("letter")}::jsonb where record_id = $1`, params);
  }
  await company.sql(`
    alter table guarded.mail_values drop sources;
    alter table guarded.attachments drop sources;
    alter table guarded.search_phrases drop at, drop found, add words text[];
    alter table audit disable trigger append_only;
    update audit set records = records[1:1] where action like '%.document';
    alter table audit enable trigger append_only`);
  await company.sql(
    await readFile(new URL("../src/server/db/migrations/021-erasing-copies.sql", import.meta.url), "utf8"),
  );

  expect(await attachmentsOf(sales)).toEqual(["Notes - kept.pdf", "Sheet.docx"]);
  expect(await company.sql("select from guarded.mail_values where text = $1", [sales.title])).toHaveLength(1);
  expect((await admin.must("GET", "/audit?action=resume.export")).items[0].detail.search.q).toBe("zqearlier engineer");
  await eraseAll();
  expect(await columnsHolding("zqearlier")).toEqual([]);
  expect([await attachmentsOf(resume), await attachmentsOf(sales)]).toEqual([
    ["Notes - kept.pdf"],
    ["Notes - kept.pdf"],
  ]);
});

describe("an exporter cannot blank their logged search", () => {
  const person = (name, more) => admin.create("person", { name, ...more });
  const rename = ({ id }, name) => admin.must("PATCH", `/records/person/${id}`, { values: { name } });
  const logged = async (menu = "person") =>
    (await admin.must("GET", `/audit?action=${menu}.export`)).items[0].detail.search;

  test("with a decoy that is made, or given the phrase, afterwards", async () => {
    const old = await person("Old");
    await admin.must("GET", "/records/person/export?q=celebrity");
    await erase(await person("Celebrity"));
    await rename(old, "Celebrity");
    await erase(old);
    expect(await logged()).toEqual({ q: "celebrity" });
  });

  test("with a decoy made beforehand, while a record that was handed out stays", async () => {
    const [real, decoy] = [await person("Yamanaka"), await person("Manak")];
    const filters = [{ field: "name", op: "contains", value: "manak" }];
    await admin.must("POST", "/records/person/export", { filters });
    await rename(real, "Renamed");
    await erase(decoy);
    expect(await logged()).toEqual({ filters });
    await erase(real);
    expect(await logged()).toMatchObject({ filters: [{ value: { erased: true } }] });
  });

  test("when the words were found in a record and its parent", async () => {
    await admin.create("resume", { person: (await person("Kuroda")).id, title: "Welder" });
    const decoy = await person("Kuroda Welder");
    await admin.must("GET", "/records/resume/export?q=kuroda welder");
    await erase(decoy);
    expect(await logged("resume")).toEqual({ q: "kuroda welder" });
  });
});

import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { docxPart, LOGO, makeDocx, pdfText } from "../../../../../test/documents.ts";
import { createOneOfEach } from "../../../../../test/records.ts";
import { COMPANY, writeSetting } from "../../../core/settings.ts";
import { checkTags } from "../../../lib/tags.ts";

const company = useCompany();
const NAME = "髙橋 﨑子";
let admin;
let records;

const addPdf = (user, menu, body, more) => user.post("/templates", { menu, kind: "pdf", name: "Mine", body, ...more });
const addDocx = (file, user = admin) => user.post("/templates/docx?menu=resume&name=Word", file);
const pathOf = (menu, template) => `/records/${menu}/${records[menu].id}/documents/${template.id}`;
const starter = async (menu, name) =>
  (await admin.must("GET", `/templates?menu=${menu}`)).items.find((each) => each.name === name);

beforeAll(async () => {
  admin = company.admin;
  await company.changeSettings(({ db, workspace }) => writeSetting(db, COMPANY, { ...workspace.company, logo: LOGO }));
  records = await createOneOfEach(admin, {
    person: { name: NAME, memo: "# {{email}} <b>&\nSecond line" },
    resume: { currentSalary: "6500000" },
    sales: { amount: "2100005" },
  });
});

test("every starter template has known tags alone, and exists in both languages", async () => {
  const { catalog } = await admin.must("GET", "/workspace");
  const templates = await company.sql("select * from templates");
  for (const { menu, subject, body } of templates) checkTags(catalog, menu, subject + body, "body");
  const inLanguage = (wanted) =>
    templates
      .filter(({ language }) => language === wanted)
      .map(({ menu, kind }) => `${menu} ${kind}`)
      .sort();
  expect(inLanguage("ja")).toEqual(inLanguage("en"));
  expect(inLanguage("ja")).toEqual(expect.arrayContaining(["resume pdf", "job pdf", "sales pdf"]));
});

test("a Japanese invoice has its glyphs and the logo embedded, follows three links and works the tax out exactly", async () => {
  const answer = await admin.get(pathOf("sales", await starter("sales", "請求書")));
  expect(answer.headers.get("content-type")).toBe("application/pdf");
  expect(answer.text).toMatch(/\/FontFile2/);
  expect(answer.text).toMatch(/\/Subtype \/Image/);
  const text = pdfText(answer.bytes);
  for (const part of ["請求書", NAME, "Backend engineer", "2026/04/01", "￥2,100,005", "￥210,000", "￥2,310,005"])
    expect(text).toContain(part);
  expect(text).not.toContain("\0");
  const [entry] = await company.sql("select * from audit where action = 'sales.document'");
  expect(entry.records).toEqual(expect.arrayContaining([records.sales.id, records.person.id]));
  expect(JSON.stringify(entry)).not.toContain(NAME);
});

test("a value stays text, a long one runs over the pages, and a character that the font lacks is reported", async () => {
  const summary = Array.from({ length: 120 }, (_, line) => `Line ${line}`).join("\n");
  await admin.must("PATCH", `/records/resume/${records.resume.id}`, { values: { summary, skills: "Dvořák 한 ش" } });
  const { body: template } = await addPdf(admin, "resume", "{{person.memo}}\n| Summary | {{summary}}\n{{skills}}");
  const { blocks, unprintable } = await admin.must("GET", `${pathOf("resume", template)}/preview`);
  expect(blocks[0]).toEqual({ kind: "text", text: "# {{email}} <b>&\nSecond line" });
  expect(unprintable).toEqual(["ش"]);
  expect(pdfText((await admin.get(pathOf("resume", template))).bytes)).toMatch(
    /Line 0.*1 \/ 3.*Line 119.*Dvořák 한 〓/s,
  );
});

test("what a PDF cannot print is named before it is mailed, singly or in bulk", async () => {
  const add = (name, email) => admin.must("POST", "/records/person", { values: { name, email } });
  const [odd, plain] = [await add("Ali علي", "ali@example.com"), await add("Łukasz 김민수", "lukasz@example.com")];
  const { body: template } = await addPdf(admin, "person", "# ｛｛name｝｝");
  const draft = { subject: "Profile", body: "Enclosed.", documents: [template.id] };
  const single = ({ id }) => admin.must("POST", `/records/person/${id}/mail/preview`, { ...draft, to: ["{{email}}"] });
  expect((await single(odd)).unprintable).toEqual([..."علي"]);
  expect((await single(plain)).unprintable).toEqual([]);
  const bulk = { ...draft, to: "{{email}}", search: { ids: [odd.id, plain.id] } };
  expect(await admin.must("POST", "/records/person/bulk-email/preview", bulk)).toMatchObject({
    unprintable: [..."علي"],
    unprintableIn: [{ id: odd.id }],
  });
  const { headers } = await admin.get(`/records/person/${odd.id}/documents/${template.id}`);
  expect(decodeURIComponent(headers.get("sekisho-unprintable"))).toBe("ع, ل, ي");
});

test("a DOCX is filled in across Word's runs, with the logo, and can be attached", async () => {
  const file = makeDocx([
    ["氏名：{{per", "son.na", "me}}"],
    "{{ person.memo }}",
    "{{company.logo}}",
    "{{desiredArea}} {{phase}}",
  ]);
  const { body: template } = await addDocx(file);
  const { bytes } = await admin.get(pathOf("resume", template));
  const xml = docxPart(bytes);
  for (const part of [NAME, "# {{email}} &lt;b&gt;&amp;", "<w:br/>", "Tokyo", "Available", "<w:drawing>"])
    expect(xml).toContain(part);
  expect(docxPart(bytes, "word/_rels/document.xml.rels")).toContain("media/sekishoLogo.png");
  expect((await admin.must("GET", `${pathOf("resume", template)}/preview`)).blocks[0].text).toBe(`氏名：${NAME}`);

  const { id, name } = await admin.must("POST", `${pathOf("resume", template)}/attach`);
  expect(name).toBe("Word.docx");
  expect(docxPart((await admin.get(`/records/resume/${records.resume.id}/attachments/${id}`)).bytes)).toBe(xml);
});

test.each([
  ["{{person.nmae}}", "unknown-tag", "{{person.nmae}}"],
  ["{{constructor.constructor('1')()}}", "unknown-tag", "constructor"],
  ["{{#person}}x{{/person}}", "unknown-tag", "person}}"],
  ["{{@skills}}", "unknown-tag", "{{@skills}}"],
  ["{{skills|10%}}", "unknown-tag", "{{skills|10%}}"],
  ["Dear {{skills} and so on", "broken-tag", "{{skills"],
  ["Dear skills}}", "broken-tag", "skills"],
])("%s is refused in either kind of template, naming the tag", async (text, code, named) => {
  for (const answer of [await addPdf(admin, "resume", text), await addDocx(makeDocx([text]))]) {
    expect(answer.status).toBe(400);
    expect(answer.body.errors[0]).toMatchObject({ code, params: { tag: expect.stringContaining(named) } });
  }
});

test("an upload that is no DOCX, unpacks too far, or would run or fetch something is refused", async () => {
  const padded = makeDocx(["x"], { "word/padding.xml": new Uint8Array(2 ** 21) });
  const understated = Buffer.from(padded);
  understated.writeUInt32LE(10, understated.indexOf("word/padding.xml") - 8);
  const linked = `<Relationships><Relationship Type="x/image" Target="https://example.com/a" TargetMode="External"/></Relationships>`;
  const field = [
    "<w:r><w:instrText> INCLUDE</w:instrText></w:r>",
    "<w:r><w:instrText>TEXT notes.txt</w:instrText></w:r>",
  ];
  const cases = [
    [Buffer.from("%PDF-1.7"), "not-docx"],
    [Buffer.alloc(0), "not-docx"],
    [makeDocx(["x"]).subarray(0, 400), "not-docx"],
    [padded, "docx-too-large"],
    [makeDocx(["{{id}}".repeat(1001)]), "too-many-tags"],
    [understated, "docx-too-large"],
    [makeDocx(["x"], { "word/vbaProject.bin": "x" }), "docx-active"],
    [makeDocx(["x"], { "word/_rels/document.xml.rels": linked }), "docx-active"],
    [makeDocx([field]), "docx-active"],
  ];
  for (const [file, code] of cases) expect((await addDocx(file)).body.code).toBe(code);
});

test("an endless word is cut into lines, and a template that repeats it too often is refused", async () => {
  await admin.must("PATCH", `/records/job/${records.job.id}`, { values: { description: "x".repeat(20_000) } });
  const { body: once } = await addPdf(admin, "job", "{{description}}");
  expect(pdfText((await admin.get(pathOf("job", once))).bytes).match(/x/g)).toHaveLength(20_000);
  const { body: template } = await addPdf(admin, "job", "{{description}}".repeat(6));
  expect((await admin.get(pathOf("job", template))).body).toMatchObject({ status: 413, code: "filled-too-long" });
});

test("users keep their own templates, and only administrators change the company's", async () => {
  const [user, shared] = [
    await company.addUser({ deny: ["job.document", "job.email"] }),
    await starter("resume", "Candidate profile"),
  ];
  const { body: own } = await addPdf(user, "resume", "{{title}}");
  expect((await user.patch(`/templates/${own.id}`, { body: "{{skills}}", version: 1 })).body).toMatchObject({
    version: 2,
    shared: false,
  });
  expect((await user.patch(`/templates/${own.id}`, { name: "Late", version: 1 })).status).toBe(409);
  const refused = [
    await addPdf(user, "resume", "x", { shared: true }),
    await user.patch(`/templates/${own.id}`, { shared: true }),
    await user.patch(`/templates/${shared.id}`, { body: "x" }),
    await user.delete(`/templates/${shared.id}`),
    await addPdf(user, "job", "x"),
    await user.get("/templates?menu=job"),
    await user.get(pathOf("job", await starter("job", "Job sheet"))),
  ];
  expect(refused.map(({ body }) => body.permission)).toEqual([
    ...Array(4).fill("settings.customize"),
    ...Array(3).fill("job.document"),
  ]);
  const missing = [
    await admin.get(pathOf("resume", own)),
    await admin.delete(`/templates/${own.id}`),
    await admin.get(pathOf("job", shared)),
  ];
  expect(missing.map(({ status }) => status)).toEqual([404, 404, 404]);
  expect((await user.delete(`/templates/${own.id}`)).status).toBe(204);
});

test("an administrator's template shows its user nothing more than they may see, and says what is missing", async () => {
  await company.protect("resume", "currentSalary");
  await admin.must("POST", "/menus/resume/fields", {
    key: "company",
    label: { en: "Employer", ja: "勤務先" },
    type: "text",
  });
  await admin.must("PATCH", `/records/resume/${records.resume.id}`, { values: { company: "Kaede" } });
  const body = "{{title}}/{{currentSalary}}/{{person.name}}/{{person.memo}}/{{company}}/{{company.name}}/{{user.name}}";
  const { body: template } = await addPdf(admin, "resume", body, { shared: true });
  const user = await company.addUser({ name: "Uma", deny: ["person.detail", "resume.edit"] });
  const preview = (who) => who.must("GET", `${pathOf("resume", template)}/preview`);

  expect(await preview(user)).toMatchObject({
    blocks: [{ text: `Engineer//${NAME}//Kaede/Test Agency/Uma` }],
    warnings: ["currentSalary", "person.memo"].map((tag) => ({ tag, reason: "hidden" })),
  });
  expect((await user.get(pathOf("resume", template))).headers.get("sekisho-empty-tags")).toBe(
    "currentSalary, person.memo",
  );
  expect((await user.post(`${pathOf("resume", template)}/attach`)).body.permission).toBe("resume.edit");

  await admin.must("PATCH", "/menus/resume/fields/company", { retired: true });
  expect(await preview(admin)).toMatchObject({
    warnings: [{ tag: "company", reason: "unknown" }],
    sensitive: ["currentSalary", "person.name", "person.memo"],
  });
});

test("a file's name and properties show no more than its text, and a title counts as the records it is made of", async () => {
  const made = async (body, menu = "resume") => {
    const path = pathOf(menu, (await addPdf(admin, menu, body)).body);
    const { filename, sensitive } = await admin.must("GET", `${path}/preview`);
    return { path, filename, sensitive };
  };
  const anonymous = await made("{{title}} {{skills}}");
  expect(anonymous).toMatchObject({ filename: "Mine - Engineer.pdf", sensitive: [] });
  const { bytes, headers } = await admin.get(anonymous.path);
  expect(decodeURIComponent(headers.get("content-disposition"))).not.toContain(NAME);
  expect(bytes.includes(Buffer.from(NAME, "utf16le").swap16())).toBe(false);

  const titled = await made("{{this}}");
  expect(titled).toMatchObject({ filename: `Mine - ${NAME} · Engineer.pdf`, sensitive: ["this"] });
  const [entry] = await company.sql("select records from audit where action = 'resume.document' order by id desc");
  expect(entry.records).toEqual([records.resume.id, records.person.id]);
  expect(await admin.must("POST", `${titled.path}/attach`)).toMatchObject({ name: "Mine.pdf", sensitive: ["this"] });
  expect(await made("{{this}}", "person")).toMatchObject({ filename: `Mine - ${NAME}.pdf`, sensitive: [] });

  await company.protect("person", "name");
  expect(await made("{{this}}", "person")).toMatchObject({ filename: "Mine.pdf", sensitive: ["this"] });
  expect((await made("{{this}}")).filename).toBe("Mine - Engineer.pdf");
});

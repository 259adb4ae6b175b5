import { expect, test } from "vitest";
import { PASSWORD, useCompany } from "../../../test/company.ts";
import { runFile } from "../../../test/imports.ts";
import { refoldRecords } from "./index.ts";

// Search, filters, match keys, links, duplicates, sign-in and sorting all read text in one way.

const company = useCompany();
const names = async (query, user = company.admin, menu = "person") =>
  (await user.list(menu, query)).items.map(({ title }) => title);
const filtered = (field, op, value) => names({ filters: [{ field, op, value }] });
const addPeople = async (people) => {
  await company.sql("delete from guarded.records");
  for (const values of people)
    await company.admin.create("person", typeof values === "string" ? { name: values } : values);
};

test("keywords and filters find each spelling, and nothing else", async () => {
  const skills = "Java,PHP,Ruby,Perl,Rust,Scala,Kotlin,Swift,Docker,AWS";
  const memo = `${skills} ${skills.replaceAll(",", "/")}/Terraform`;
  await addPeople(["Иван", "アオキ", "ババ", "أحمد", "Κώστας", "部⻑", { name: "Lists", memo, phone: "+12125550142" }]);
  const found = {
    aws: "Lists",
    terraform: "Lists",
    "swift,docker": "Lists",
    "212-555-0142": "Lists",
    احمد: "أحمد",
    ΚΩΣ: "Κώστας",
    部長: "部⻑",
  };
  for (const [q, name] of Object.entries(found)) expect([q, await names({ q })]).toEqual([q, [name]]);
  expect(await filtered("name", "contains", "иван")).toEqual(["Иван"]);
  expect(await filtered("name", "contains", "あおき")).toEqual(["アオキ"]);
  expect(await filtered("name", "contains", "ハ")).toEqual([]);
  expect(await filtered("name", "is", ["ばば", "ΚΩΣΤΑΣ"])).toEqual(["Κώστας", "ババ"]);
  expect(await filtered("name", "is", "はは")).toEqual([]);
});

test("a file's match key, and the duplicate check, see through case, prefixes and extensions", async () => {
  await addPeople(["Michał Søren", { name: "Desk", phone: "03-5550-1234 ext. 12" }]);
  const byName = await runFile(company.admin, "person/import", ["Name,Memo", "MICHAŁ SØREN,again"], { match: "name" });
  const byPhone = await runFile(company.admin, "person/import", ["Name,Phone", "Other,+81 3 5550 1234"], {
    match: "phone",
  });
  expect([byName, byPhone]).toMatchObject([
    { created: 0, unchanged: 1 },
    { created: 0, unchanged: 1 },
  ]);
  const again = await company.admin.create("person", { name: "Again", mobile: "010 81 3 5550 1234" });
  expect(again.duplicates.matches).toMatchObject([{ title: "Desk" }]);
});

test("lists sort in dictionary order, page after page, and by a reading only where it is seen", async () => {
  const sorted = ["Łukasz", "Müller", "Murphy", "Zane", "アオキ", "コイケ", "後藤", "ゴトウタ", "わたなべ"];
  await addPeople(sorted.toReversed().map((name) => (name === "後藤" ? { name, kana: "ゴトウ" } : name)));
  const first = await company.admin.list("person", { sort: "name", limit: 6 });
  const rest = await names({ sort: "name", cursor: first.next });
  expect([...first.items.map(({ title }) => title), ...rest]).toEqual(sorted);
  for (const { id } of (await company.admin.list("person")).items) await company.admin.create("resume", { person: id });
  expect(await names({ sort: "person" }, company.admin, "resume")).toEqual(sorted);

  await company.protect("person", "kana");
  expect((await names({ sort: "name" }, await company.addUser())).at(-1)).toBe("後藤");
});

test("an address signs in whatever its case or stray characters, and is taken only once", async () => {
  await company.addUser({ email: "Ünal@example.com\u200b" });
  const signIn = (email) => company.anonymous().post("/session", { email, password: PASSWORD });
  expect((await signIn("ünal\u200b@EXAMPLE.com")).status).toBeLessThan(300);
  expect((await signIn("unal@example.com")).status).toBe(401);
  expect((await company.admin.post("/users", { name: "Twin", email: "üNAL@example.com" })).status).toBe(409);
});

test("records from before an upgrade are found meanwhile, and are rebuilt without a new version", async () => {
  await addPeople([{ name: "アオキ", email: "aoki@example.com" }]);
  await company.sql("update guarded.records set folded = null");
  expect([
    await filtered("name", "contains", "アオ"),
    await filtered("name", "is", "アオキ"),
    await names({ q: "あおき" }),
  ]).toEqual([["アオキ"], ["アオキ"], ["アオキ"]]);
  await company.sql("delete from guarded.duplicate_keys; update guarded.records set folded = null, keywords = ''");
  await refoldRecords(company.server.services);
  await expect.poll(() => filtered("name", "contains", "あお")).toEqual(["アオキ"]);
  expect((await company.admin.list("person", { q: "あおき" })).items).toMatchObject([{ version: 1 }]);
  expect((await company.admin.create("person", { name: "Twin", email: "aoki@example.com" })).duplicates).toBeDefined();
});

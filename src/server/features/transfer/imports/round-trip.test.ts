import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { runFile } from "../../../../../test/imports.ts";
import { FIELD_TYPE_NAMES } from "../../../../model/catalog.ts";
import { COMPANY, writeSetting } from "../../../core/settings.ts";

const SEED = 20_270_401;
const RECORDS = 60;
const AWKWARD = [
  ..."'\"=+-@,;|\t\n\r 00019.eE/%¥\u3000\u200b\x01\ufffd",
  "_x000A_",
  "髙",
  "𠮷",
  "ｱ",
  "é",
  "N/A",
  "Restricted",
];
const OPTIONS = ["A, B", "A", "B", "A", "=C", "007"].map((text, index) => ({
  key: `o${index}`,
  label: { en: text, ja: `${text}、型` },
}));

const company = useCompany();
let reader;

beforeAll(async () => {
  const { admin } = company;
  // A zone with an hour that comes twice.
  await company.changeSettings(({ db, workspace }) =>
    writeSetting(db, COMPANY, { ...workspace.company, timeZone: "America/New_York" }),
  );
  await company.changeCatalog(({ menus, optionLists }) => {
    optionLists.push({ key: "awkward", label: { en: "Awkward", ja: "難" }, options: OPTIONS });
    // Labels are shared with each other, with Person's own fields and with Owner.
    const fields = FIELD_TYPE_NAMES.map((type, index) => ({
      key: `f${index}`,
      slot: 1000 + index,
      type,
      label: { en: ["Name", "Owner", "Same"][index] ?? type, ja: index < 4 ? "同じ" : `項目${index}` },
      list: index % 2 === 1,
      ...(type.endsWith("choice") && { options: "awkward" }),
      ...(type === "link" && { target: "client" }),
    }));
    menus.find(({ key }) => key === "person").fields.push(...fields);
  });
  await company.protect("person", "kana");
  const departments = [await company.addDepartment("Twin"), await company.addDepartment("Twin")];
  const allow = { "person.list": "all", "person.detail": "own", "person.export": "all", "person.update": "all" };
  reader = await company.addUser({
    name: admin.name,
    allow: { ...allow, "client.list": "own", "person.field.kana.view": "own" },
  });
  const users = [admin.id, reader.id];
  const clients = await Promise.all(
    [...users, ...users].map((owner) => admin.create("client", { name: "Twin" }, { owner })),
  );

  const text = fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 6 });
  const instant = fc
    .date({ min: new Date("1850-01-01"), max: new Date("2200-01-01"), noInvalidDate: true })
    .map((date) => date.toISOString());
  const keys = OPTIONS.map(({ key }) => key);
  const byType = {
    text,
    "long-text": text,
    number: fc.oneof(
      fc.double({ min: -9e15, max: 9e15, noNaN: true }),
      fc.integer().map((whole) => whole / 1000),
    ),
    currency: fc.stringMatching(/^-?\d{1,15}(\.\d{1,4})?$/),
    date: instant.map((time) => time.slice(0, 10)),
    "date-time": fc.oneof(instant, fc.constant("2026-11-01T06:30:00.000Z")),
    boolean: fc.boolean(),
    choice: fc.constantFrom(...keys),
    "multi-choice": fc.subarray(keys),
    email: fc.stringMatching(/^[a-z'=+-]{1,5}@example\.com$/),
    phone: text.map((start) => `${start}0`),
    url: fc.stringMatching(/^https:\/\/example\.com\/[a-z,;"=]{0,5}$/),
    user: fc.constantFrom(...users),
    link: fc.constantFrom(...clients.map(({ id }) => id)),
  };
  const fields = Object.fromEntries(FIELD_TYPE_NAMES.map((type, index) => [`f${index}`, fc.option(byType[type])]));
  const record = fc.record({
    owner: fc.constantFrom(...users),
    department: fc.constantFrom(null, ...departments),
    values: fc.record({ ...fields, name: text.map((start) => `${start}1`), kana: text }),
  });
  for (const input of fc.sample(record, { seed: SEED, numRuns: RECORDS }))
    await admin.must("POST", "/records/person", input);
});

test.each(["en", "ja"])("an export in %s, sent back untouched as an update, changes nothing", async (language) => {
  const trip = async (user, format) => {
    const { bytes } = await user.get(`/records/person/export?format=${format}`);
    const task = await runFile(user, "person/update-from-file", bytes, { blanks: "clear" });
    expect({ ...task, ignored: task.unmatchedColumns.length }).toMatchObject({
      errors: [],
      changes: {},
      unchanged: RECORDS,
      ignored: 2,
    });
  };
  const users = [company.admin, reader];
  for (const { id } of users) await company.admin.must("PATCH", `/users/${id}`, { language });
  await Promise.all(users.flatMap((user) => [trip(user, "csv"), trip(user, "xlsx")]));
  expect(await company.sql("select from guarded.records where version > 1")).toEqual([]);
});

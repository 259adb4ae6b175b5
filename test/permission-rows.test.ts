import { afterAll, beforeAll, expect, test } from "vitest";
import { builtInCatalog } from "../src/model/built-in/index.ts";
import { findMenu, findRecordMenu, recordMenus } from "../src/model/catalog.ts";
import { permissionRows } from "../src/model/permissions.ts";
import { changeGroup } from "../src/server/features/access/groups/commands.ts";
import { useCompany } from "./company.ts";
import { makeDocx } from "./documents.ts";
import { createOneOfEach } from "./records.ts";
import { newMark, ON_LINKS, ON_RECORDS, ON_REPORTS } from "./row-exercises.ts";
import { Smtp } from "./smtp.ts";

const MENUS = [
  { key: "venue", label: "Venue", kind: "records" },
  { key: "open-jobs", label: "Open jobs", kind: "preset", base: "job", q: "vacancy" },
  { key: "handbook", label: "Handbook", kind: "link", url: "https://handbook.example.com/" },
];
const ACTION = { key: "look-up", label: "Look up", url: "https://registry.example.com/?id={{mark}}" };
const SECRET = { key: "secret", label: "Secret", type: "text", list: true, protected: true };
const CUSTOMIZED = ["person", "contract"];
const FIELDS = [
  { key: "mark", label: "Mark", type: "text", list: true },
  { key: "mailbox", label: "Mailbox", type: "email", list: true },
  { key: "aside", label: "Aside", type: "text" },
];

/** Tests are named before there is a server, so the rows come from this likeness, which the first test holds to the real. */
const planned = builtInCatalog();
planned.menus.push(...MENUS.map((menu) => ({ fields: [], ...menu })));
for (const menu of CUSTOMIZED.map((key) => findMenu(planned, key))) {
  menu.fields.push(SECRET);
  menu.actions = [ACTION];
}
const ROWS = permissionRows(planned);
const allowing = (keys) => Object.fromEntries(keys.map((key) => [key, "all"]));

const company = useCompany();
const smtp = new Smtp();
const templates = {};
let catalog;
let parents;

beforeAll(async () => {
  const { admin } = company;
  await admin.must("PUT", "/settings/smtp", (await smtp.start()).settings);
  for (const menu of MENUS) await admin.must("POST", "/menus", menu);
  for (const { key } of recordMenus(planned)) {
    for (const field of FIELDS) await admin.must("POST", `/menus/${key}/fields`, field);
    const upload = `/templates/docx?menu=${key}&name=Mark&shared=true`;
    templates[key] = (await admin.must("POST", upload, makeDocx(["{{mark}}"]))).id;
  }
  for (const key of CUSTOMIZED) {
    await admin.must("POST", `/menus/${key}/fields`, SECRET);
    await admin.must("POST", `/menus/${key}/actions`, ACTION);
  }
  await admin.must("PATCH", "/groups/users", { allow: {} });
  await admin.must("POST", "/groups", {
    name: "All",
    members: [{ user: admin.id }],
    allow: await company.everything(),
  });
  ({ catalog } = await admin.must("GET", "/workspace"));
  parents = await createOneOfEach(admin);
});
afterAll(() => smtp.stop());

async function valuesFor(key, { withSecret = false } = {}) {
  const values = { mark: newMark(), aside: newMark(), mailbox: "someone@example.com" };
  for (const field of findRecordMenu(catalog, key).fields) {
    if (field.key === "job") values.job = (await company.admin.create("job", await valuesFor("job"))).id;
    else if (field.required && field.target) values[field.key] = parents[field.target].id;
    else if (field.key === "secret" && withSecret) values.secret = newMark();
    else if (field.required || field.key === "title") values[field.key] = `Vacancy ${values.mark}`;
  }
  return values;
}

async function sceneOf(menu, action) {
  const { admin } = company;
  const add = async () => admin.create(menu.key, await valuesFor(menu.key, { withSecret: true }));
  return {
    admin,
    smtp,
    menu,
    action,
    path: `/records/${menu.key}`,
    template: templates[menu.base ?? menu.key],
    valuesFor: () => valuesFor(menu.key),
    add,
    record: findRecordMenu(catalog, menu.key) && (await add()),
    async count(mark) {
      const { items } = await admin.list(menu.key, { q: mark });
      return items.filter(({ values }) => values.mark === mark || values.secret === mark).length;
    },
  };
}

/** The rows behind one of an exercise's `takes`. */
function rowsFor(menu, need) {
  if (need.includes(".") && !need.startsWith("field.")) return [need];
  if (need === "links") {
    const links = findRecordMenu(catalog, menu.key).fields.filter(({ required, target }) => required && target);
    return links.map(({ target }) => `${target}.list`);
  }
  // A sublist takes its parent's rows, except those of its own fields.
  const holder = need.startsWith("field.") ? menu.key : (menu.sublistOf?.menu ?? menu.key);
  return [holder, ...(menu.base ? [menu.base] : [])].map((key) => `${key}.${need}`);
}

/** Three users, each alone in a group. Tests that run at once each take three of their own. */
const idleTrios = [];
const addTrio = () => Promise.all([1, 2, 3].map(() => company.addUser({ deny: [] })));

test("the rows below are all of the permission editor's", async () => {
  expect(Object.keys(await company.everything()).sort()).toEqual(ROWS.map(({ key }) => key).sort());
});

test.concurrent.for(ROWS)("$key: Allow does its work, and Deny and blank stop it", async (row, { expect }) => {
  const own = findMenu(catalog, row.menu);
  const exercise = ({ report: ON_REPORTS, link: ON_LINKS }[own.kind] ?? ON_RECORDS)[row.action];
  expect(exercise, "a row needs an exercise in row-exercises.ts").toBeDefined();
  const menu = findMenu(catalog, exercise.on ?? row.menu);
  const taken = [...exercise.takes, ...(menu.base ? [row.action] : [])].flatMap((need) => rowsFor(menu, need));
  const every = ROWS.map(({ key }) => key);
  const boxes = [
    { allow: allowing([row.key, ...taken]), deny: [] },
    { allow: allowing(every), deny: [row.key] },
    { allow: allowing(every.filter((key) => key !== row.key)), deny: [] },
  ];
  const trio = idleTrios.pop() ?? (await addTrio());
  await company.changeSettings(async (open) => {
    for (const [index, { group }] of trio.entries()) await changeGroup(open, group, boxes[index]);
  });

  const scene = await sceneOf(menu, row.action);
  const [denied, blank] = await Promise.all(trio.slice(1).map((user) => exercise.run({ ...scene, user })));
  const allowed = await exercise.run({ ...scene, user: trio[0] });
  idleTrios.push(trio);
  expect(allowed.done, allowed.answer.text).toBe(true);
  for (const [{ answer, done }, reason] of [
    [denied, "denied"],
    [blank, "not-allowed"],
  ]) {
    expect({ ...answer.body, done }).toMatchObject({ status: 403, permission: row.key, reason, done: false });
  }
});

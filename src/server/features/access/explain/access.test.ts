import ExcelJS from "exceljs";
import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { NOBODYS_ID } from "../../../../../test/route-table.ts";
import { compile } from "../../../../engine/index.ts";

const company = useCompany();
const people = {};
let admin, sales, tokyo, salesGroup, client, contract;

beforeAll(async () => {
  admin = company.admin;
  sales = await company.addDepartment("Sales");
  tokyo = await company.addDepartment("Tokyo", sales);
  await company.protect("client", "memo");
  const scoped = (scope) => ({ "client.list": scope, "client.detail": scope, "client.field.memo.view": "all" });
  const users = {
    owner: { departments: [tokyo], allow: scoped("own") },
    manager: { departments: [sales], allow: scoped("department"), deny: ["client.delete"] },
    outsider: { allow: { ...scoped("own"), "client.edit": "all", "client.export": "all", "client.copy": "all" } },
    blind: { allow: ["client.google-search", "client.copy", "client.new", "client.delete"] },
    lister: { name: "=Lister", allow: ["client.list", "client.field.memo.view"] },
  };
  for (const [name, user] of Object.entries(users)) people[name] = await company.addUser({ name, ...user });
  const allow = { "client.edit": "own", "client.delete": "all" };
  salesGroup = await admin.must("POST", "/groups", { name: "Sales", members: [{ department: sales }], allow });
  client = await admin.create("client", { name: "Aozora Systems", memo: "Pays late" }, { owner: people.owner.id });
  contract = await admin.create("contract", { title: "Terms", client: client.id });
});

const idsOf = ({ items }) => items.map(({ user }) => user);

test("one decision is explained as the library explains it, with the way into each group", async () => {
  const access = compile(await admin.must("GET", "/policy"));
  const { owner, manager } = people;
  for (const [user, permission] of [
    [manager.id, "client.delete"],
    [owner.id, "apps"],
    [owner.id, "none"],
    ["none", "apps"],
  ]) {
    expect(await admin.must("GET", `/users/${user}/access/${permission}`)).toEqual(access.explain(user, permission));
  }
  expect((await admin.must("GET", `/users/${owner.id}/access/client.edit`)).allowedBy).toEqual([
    { group: salesGroup.id, scope: "own", via: [{ kind: "department", department: sales, path: [tokyo, sales] }] },
  ]);
  expect((await owner.get(`/users/${owner.id}/access/client.edit`)).status).toBe(403);
});

test("the matrix counts the other rows that an action takes", async () => {
  const really = async (user, permission) => {
    const { items } = await admin.must("GET", `/users/${people[user].id}/access`);
    const { scope, effective, limitedBy } = items.find((each) => each.permission === permission);
    return [scope, effective, limitedBy];
  };
  expect(await really("outsider", "client.export")).toEqual(["all", "own", "client.list"]);
  expect(await really("outsider", "client.copy")).toEqual(["all", "all", undefined]);
  expect(await really("blind", "client.google-search")).toEqual(["all", "none", "client.list"]);
  expect(await really("blind", "client.copy")).toEqual(["all", "none", "client.list"]);
  expect(await really("blind", "client.delete")).toEqual(["all", "all", undefined]);
  expect(await really("lister", "client.field.memo.view")).toEqual(["all", "none", "client.detail"]);
  expect((await admin.get(`/users/${NOBODYS_ID}/access`)).status).toBe(404);
});

test("who can use a permission is listed by name, in pages, and can be searched", async () => {
  const { owner, manager, outsider } = people;
  const first = await admin.must("GET", "/access/client.edit?limit=3");
  const second = await admin.must("GET", `/access/client.edit?limit=3&cursor=${first.next}`);
  expect([...idsOf(first), ...idsOf(second)]).toEqual([admin.id, manager.id, outsider.id, owner.id]);
  expect([first.total, second.next, first.groupNames[salesGroup.id]]).toEqual([4, undefined, "Sales"]);
  expect(idsOf(await admin.must("GET", "/access/client.edit?q=ＭＡＮ"))).toEqual([manager.id]);
  expect(idsOf(await admin.must("GET", "/access/apps"))).toEqual([admin.id]);
  expect((await admin.get("/access/client.fly")).status).toBe(404);
});

test("those who can on one record are exactly those whose own requests succeed", async () => {
  const succeeds = ({ status }) => status < 300;
  const attempts = [
    [client, "detail", async (user, path) => succeeds(await user.get(path))],
    [client, "edit", async (user, path) => succeeds(await user.patch(path, {}))],
    [client, "list", async (user) => (await user.get("/records/client")).text.includes(client.id)],
    [client, "field.memo.view", async (user, path) => (await user.get(path)).text.includes("Pays late")],
    [contract, "edit", async (user, path) => succeeds(await user.patch(path, {}))],
    [client, "copy", async (user, path) => succeeds(await user.post(`${path}/copy`))],
  ];
  const everyone = [admin, ...Object.values(people)];
  for (const [{ menu, id }, action, attempt] of attempts) {
    const path = `/records/${menu}/${id}`;
    const results = await Promise.all(everyone.map((user) => attempt(user, path)));
    const expected = everyone.filter((_, index) => results[index]).map((user) => user.id);
    expect(idsOf(await admin.must("GET", `${path}/access?action=${action}`)).sort(), action).toEqual(expected.sort());
  }
  for (const action of ["new", "fly"]) {
    expect((await admin.get(`/records/client/${client.id}/access?action=${action}`)).body.errors[0].field).toBe(
      "action",
    );
  }
});

test("the whole matrix comes as a spreadsheet, and the download is audited", async () => {
  const workbook = await new ExcelJS.Workbook().xlsx.load((await admin.get("/access-matrix")).bytes);
  const [header, ...rows] = workbook.worksheets[0].getSheetValues().slice(1);
  const cell = (name, heading) => rows.find((row) => row[1] === name)[header.indexOf(heading)];
  expect(rows).toHaveLength(6);
  expect(cell("manager", "Security groups")).toContain("Sales");
  expect(cell("manager", "Client › Detail (client.detail)")).toBe("Department");
  expect(cell("manager", "Client › Delete (client.delete)")).toBe("No");
  expect(cell("=Lister", "Client › Search/List (client.list)")).toBe("All");
  expect((await admin.must("GET", "/audit?action=access-matrix.download")).items).toMatchObject([{ actor: admin.id }]);
});

test("a record that the administrator cannot see is answered as a missing one", async () => {
  const narrow = await company.addUser({ type: "admin", allow: { "client.list": "own" } });
  const [hidden, missing] = await Promise.all(
    [client.id, NOBODYS_ID].map((id) => narrow.get(`/records/client/${id}/access`)),
  );
  expect([hidden.status, hidden.text]).toEqual([404, missing.text]);
  expect((await narrow.get(`/records/client/${client.id}/access?action=field.memo.view`)).status).toBe(404);
});

test("Bulk delete is held back by Search/List, and an app's Export by nothing", async () => {
  const { admin } = company;
  const app = await admin.must("POST", "/apps", { name: "Billing" });
  const menu = { label: "Invoice", actions: [{ key: "export", label: "Export" }] };
  await admin.must("PUT", `/apps/${app.id}/menus/invoice`, menu);
  const user = await company.addUser({ allow: ["invoice.export", "job.bulk-delete", "job.delete", "job.detail"] });
  const { items } = await admin.must("GET", `/users/${user.id}/access`);
  const decisionOn = (key) => items.find(({ permission }) => permission === key);

  expect((await user.post("/records/job/bulk-delete", { search: {} })).body.permission).toBe("job.list");
  expect(decisionOn("job.bulk-delete")).toMatchObject({ effective: "none", limitedBy: "job.list" });
  expect(decisionOn("invoice.export").effective).toBe("all");
});

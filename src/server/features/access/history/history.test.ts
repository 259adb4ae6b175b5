import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { addCrowd } from "../../../../../test/crowd.ts";
import { COMPANY, writeSetting } from "../../../core/settings.ts";

const company = useCompany();
const must = (...request) => company.admin.must(...request);
const latest = async () => (await must("GET", "/policy/revisions")).items[0];

test("a change is a revision with its author, note, difference and effect; previews and other settings make none", async () => {
  const user = await company.addUser({ deny: [] });
  await must("PATCH", `/groups/${user.group}?note=${encodeURIComponent("監査のため")}`, { deny: ["job.export"] });
  const revision = await latest();
  expect(revision).toMatchObject({
    author: company.admin.id,
    note: "監査のため",
    edits: [{ kind: "group", id: user.group, before: { deny: [] }, after: { deny: ["job.export"] } }],
  });
  expect((await must("GET", `/policy/revisions/${revision.number}`)).impact).toMatchObject({
    shifts: [{ permission: "job.export", before: "all", after: "none" }],
    cohorts: [{ users: [user.id] }],
  });

  await must("POST", "/policy/impact", { kind: "roll-back", revision: 1 });
  await must("PATCH", `/groups/${user.group}`, { deny: ["job.export"] });
  await company.changeSettings(({ db, workspace }) => writeSetting(db, COMPANY, { ...workspace.company, name: "New" }));
  expect(await latest()).toEqual(revision);
  for (const id of ["0", "999", "1.5", "99999999999"]) {
    expect((await company.admin.get(`/policy/revisions/${id}`)).status).toBe(404);
  }
});

test("a rollback copes with users, departments and menus that have changed, and says what it left out", async () => {
  const [closing, moving] = [await company.addDepartment("Closing"), await company.addDepartment("Moving")];
  const mover = await company.addUser({ name: "Mover" });
  const members = [{ department: closing }, { user: mover.id }];
  await must("POST", "/groups", { id: "old", name: "Old", members, deny: ["sales.export", "job.export"] });
  const { number } = await latest();

  await must("DELETE", "/groups/old");
  await must("DELETE", `/departments/${closing}`);
  await must("PATCH", `/departments/${moving}`, { parent: await company.addDepartment("Top") });
  await must("PATCH", `/users/${mover.id}`, { departments: [moving] });
  const newcomer = await company.addUser({ name: "Newcomer" });
  await company.protect("person", "phone");
  await must("PATCH", "/groups/users", { deny: ["person.field.phone.view", "client.list"] });
  await company.changeCatalog(({ menus }) =>
    Object.assign(
      menus.find(({ key }) => key === "sales"),
      { retired: true },
    ),
  );

  const { basedOn, groups, leftOut } = await must("POST", "/policy/impact", { kind: "roll-back", revision: number });
  expect(groups).toEqual({ added: ["Old"], changed: ["Users"], deleted: ["Sees person phone"] });
  expect(leftOut).toEqual({
    deletedDepartments: ["Closing"],
    retiredPermissions: expect.arrayContaining(["sales.export"]),
    newPermissions: ["person.field.phone.view", "person.field.phone.edit"],
    newUsers: ["Newcomer"],
    newDepartments: ["Top"],
    changedUsers: ["Mover"],
    movedDepartments: ["Moving"],
  });
  const path = `/policy/revisions/${number}/roll-back?note=Undo`;
  expect(await must("POST", path, { basedOn })).toEqual({ leftOut });
  expect(await latest()).toMatchObject({ restores: number, note: "Undo" });
  expect(await must("GET", "/groups/old")).toMatchObject({ members: [{ user: mover.id }], deny: ["job.export"] });
  expect((await must("GET", "/groups/users")).deny).toEqual(["person.field.phone.view"]);
  expect((await newcomer.get("/records/client")).status).toBe(200);
  expect((await company.admin.post(path, { basedOn })).body.code).toBe("stale-version");
});

test("what a user could do on a date follows the revision, the periods and the user's dates of that time", async () => {
  const user = await company.addUser({ allow: [], endDate: "2999-12-31" });
  const members = [{ user: user.id, until: "2990-01-01T00:00:00Z" }];
  await must("PATCH", `/groups/${user.group}`, { name: "Then", members, allow: { "job.list": "own" } });
  const { number, at } = await latest();
  const on = async (time) => {
    const { items, ...rest } = await must("GET", `/users/${user.id}/past-access?at=${time}`);
    return { ...rest, ...items.find(({ permission }) => permission === "job.list") };
  };
  expect(await on("2989-12-31T23:59:59Z")).toMatchObject({ scope: "own" });
  expect(await on("2990-01-01T00:00:00Z")).toMatchObject({ scope: "none", groups: [] });
  expect(await on("2999-12-31T14:59:59Z")).toMatchObject({ status: "active" });
  expect(await on("2999-12-31T15:00:00Z")).toMatchObject({ status: "inactive" });
  expect(await on("2000-01-01T00:00:00Z")).toEqual({ revision: null, status: "unknown", groups: [] });

  await must("PATCH", `/groups/${user.group}`, { name: "Now", deny: ["job.list"] });
  expect(await on(at)).toMatchObject({ revision: number, scope: "own", allowedBy: ["Then"], deniedBy: [] });
  expect(await on((await latest()).at)).toMatchObject({ scope: "none", deniedBy: ["Now"] });
});

test("a rollback keeps a newer department in its Deny group", async () => {
  await must("POST", "/groups", { id: "temps", name: "Temps", deny: ["job.export"] });
  const { number } = await latest();
  const members = [{ department: await company.addDepartment("Agency staff") }];
  await must("PATCH", "/groups/temps", { members });
  await must("POST", `/policy/revisions/${number}/roll-back`, {});
  expect((await must("GET", "/groups/temps")).members).toEqual(members);
});

test("past access counts the other rows that an action took, as Customize then had them", async () => {
  await must("POST", "/menus/job/fields", { key: "fee", label: "Fee", type: "text", protected: true, list: true });
  const user = await company.addUser({ allow: ["job.list", "job.field.fee.view", "client.export"] });
  const { at } = await latest();
  await must("PATCH", "/menus/job/fields/fee", { list: false });
  const on = async (time, key) =>
    (await must("GET", `/users/${user.id}/past-access?at=${time}`)).items.find(({ permission }) => permission === key);
  expect(await on(at, "client.export")).toMatchObject({ scope: "all", effective: "none", limitedBy: "client.list" });
  expect(await on(at, "job.field.fee.view")).toMatchObject({ effective: "all" });
  expect(await on((await latest()).at, "job.field.fee.view")).toMatchObject({ effective: "none" });
});

test("a row that an upgrade added joins the history when it is first ticked", async () => {
  await company.sql("delete from policy_parts where id = 'job.see-confidential'");
  const user = await company.addUser({ allow: ["job.see-confidential"] });
  const { items } = await must("GET", `/users/${user.id}/past-access?at=${(await latest()).at}`);
  expect(items.find(({ permission }) => permission === "job.see-confidential")).toMatchObject({ effective: "all" });
});

test("adding a user to a large company stores two parts, and the pages lead through every revision", async () => {
  await addCrowd(company, { users: 300, groups: 5 });
  for (let count = 0; count < 8; count++) await must("POST", "/users", { name: "One", email: `${count}@example.com` });
  const first = await must("GET", "/policy/revisions");
  expect(first.items[0].edits.map(({ kind }) => kind)).toEqual(["user", "member"]);
  const second = await must("GET", `/policy/revisions?cursor=${first.next}`);
  const numbers = [...first.items, ...second.items].map(({ number }) => number).reverse();
  expect(numbers).toEqual(numbers.map((_, index) => index + 1));
  expect(second.next).toBeUndefined();
});

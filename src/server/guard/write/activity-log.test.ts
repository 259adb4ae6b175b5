import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { useCompany } from "../../../../test/company.ts";
import { actorFor, inTransaction, publicContext } from "../../core/context.ts";
import { lockRecords, logActivities, setLoggedPhase } from "../index.ts";

const company = useCompany();

async function actAs(user, work) {
  const context = await publicContext(company.server.services);
  return inTransaction({ ...context, actor: actorFor(context.workspace, user.id) ?? { id: user.id } }, work);
}

async function log(user, record) {
  const entry = { id: randomUUID(), record: record.id, title: "Hello", kind: "mail", phase: "queued" };
  await actAs(user, (context) => logActivities(context, [entry]));
  return entry.id;
}

const stored = async (id) =>
  (await company.sql("select owner, phase, version from guarded.records where id = $1", [id]))[0];

test("no required field, protected field or duplicate rule keeps an entry out, and later records are checked against it", async () => {
  const person = await company.admin.create("person", { name: "Ann" });
  const user = await company.addUser({ allow: ["person.list"] });
  await company.protect("activity", "kind");
  await company.admin.must("PATCH", "/menus/activity/fields/memo", { required: true });
  const rules = [{ menu: "activity", fields: ["title"], action: "block" }];
  await company.admin.must("PUT", "/settings/duplicate-check", { rules });
  await expect.poll(() => company.sql("select id from tasks where finished_at is null")).toEqual([]);

  for (const id of [await log(user, person), await log(user, person)]) {
    expect(await stored(id)).toEqual({ owner: user.id, phase: "queued", version: 1 });
  }
  const byHand = await company.admin.post("/records/activity", { values: { title: "Hello", memo: "Notes" } });
  expect(byHand.body.code).toBe("duplicate");
});

test("a record that the user cannot see is neither logged about nor locked", async () => {
  const user = await company.addUser({ allow: { "person.list": "own", "person.new": "own", "person.email": "own" } });
  const [own, hidden] = [
    await user.create("person", { name: "Bo" }),
    await company.admin.create("person", { name: "Cy" }),
  ];
  const lock = (ids, linked) => actAs(user, (context) => lockRecords(context, "person", "email", { ids, linked }));
  await lock([own.id], [own.id]);
  await expect(lock([hidden.id], [])).rejects.toMatchObject({ status: 404 });
  await expect(lock([own.id], [hidden.id])).rejects.toMatchObject({ status: 404 });
  await expect(log(user, hidden)).rejects.toMatchObject({ status: 404 });
});

test("the phase changes for a deactivated user and in the bin, but only on an Activity that they created", async () => {
  const user = await company.addUser();
  const person = await user.create("person", { name: "Di" });
  const others = [person.id, await log(company.admin, person)];
  const before = await Promise.all(others.map(stored));
  const own = await log(user, person);
  await company.admin.must("DELETE", `/records/activity/${own}`);
  await company.admin.must("PATCH", `/users/${user.id}`, { active: false });

  for (const _time of [1, 2]) await actAs(user, (author) => setLoggedPhase(author, [own, ...others], "sent"));
  expect((await stored(own)).phase).toBe("sent");
  expect(
    await company.sql("select actor_id, changes from guarded.history where record_id = $1 and kind = 'edited'", [own]),
  ).toEqual([{ actor_id: user.id, changes: { phase: { from: "queued", to: "sent" } } }]);
  expect(await Promise.all(others.map(stored))).toEqual(before);
});

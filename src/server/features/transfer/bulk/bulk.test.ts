import pg from "pg";
import { expect, onTestFinished, test, vi } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { finished } from "../../../../../test/tasks.ts";

const company = useCompany();
const run = async (user, path, body) => finished(user, (await user.must("POST", path, body)).id);
const reasons = (task) =>
  Object.fromEntries(task.errors.map(({ record, problem }) => [record, problem.permission ?? problem.code]));

test("an update keeps to its scope and to protected fields row by row, and can be undone", async () => {
  const { admin } = company;
  await company.protect("person", "address");
  const allow = { "person.list": "all", "person.update": "own" };
  const user = await company.addUser({ allow });
  const add = (name, owner) => admin.create("person", { name }, { owner });
  const [mine, other, theirs] = [await add("Kim A", user.id), await add("Lee", user.id), await add("Kim B")];
  const update = (search, change, expected) => user.post("/records/person/bulk-update", { search, change, expected });
  const phases = async () => (await admin.list("person", { sort: "createdAt" })).items.map(({ phase }) => phase);

  const search = { q: "kim" };
  const count = await user.must("POST", "/records/person/bulk-count", { search, action: "update" });
  expect(count).toEqual({ found: 2, reached: 1 });
  expect((await update(search, { phase: "placed" }, 2)).body).toMatchObject({ code: "count-changed", reached: 1 });
  const task = await finished(user, (await update(search, { phase: "placed" }, 1)).body.id);
  expect(task).toMatchObject({ state: "done", total: 1, updated: 1, refused: 0 });
  expect(await phases()).toEqual(["placed", "registered", "registered"]);
  await run(user, `/tasks/${task.id}/undo`);
  expect(await phases()).toEqual(["registered", "registered", "registered"]);

  for (const change of [{}, { phase: "nonsense" }, { values: { name: null } }, { values: { email: "no" } }]) {
    expect((await update({}, change)).status).toBe(400);
  }
  expect((await update({}, { owner: admin.id })).body.permission).toBe("person.detail");
  expect((await update({}, { values: { address: "Kobe" } })).body.permission).toBe("person.field.address.edit");

  const ticked = { ids: [mine.id, theirs.id, "gone"] };
  const change = { values: { address: "Kobe" } };
  const grant = (more) =>
    admin.must("PATCH", `/groups/${user.group}`, { allow: { ...allow, "person.field.address.view": "all", ...more } });
  await grant({ "person.field.address.edit": "all" });
  const partly = await finished(user, (await update(ticked, change)).body.id);
  expect([partly.updated, reasons(partly)]).toEqual([1, { [theirs.id]: "person.update", gone: "not-found" }]);
  await grant({ "person.update": "all", "person.field.address.edit": "own" });
  const all = await finished(user, (await update({}, change)).body.id);
  expect([all.updated, reasons(all)]).toEqual([2, { [theirs.id]: "person.field.address.edit" }]);
  expect((await admin.must("GET", `/records/person/${other.id}`)).values.address).toBe("Kobe");
});

test("a bulk delete goes to the bin, and lists what had to stay without naming other records", async () => {
  const { admin } = company;
  const [needed, spare] = [
    await admin.create("client", { name: "Needed" }),
    await admin.create("client", { name: "Spare" }),
  ];
  await admin.create("job", { position: "Welder", client: needed.id });
  const denied = await company.addUser({ deny: ["client.delete"] });
  expect((await denied.post("/records/client/bulk-delete", { search: {} })).body.permission).toBe("client.delete");
  expect((await admin.post("/records/client/bulk-delete", {})).status).toBe(400);

  const task = await run(admin, "/records/client/bulk-delete", { search: {} });
  expect([task.deleted, reasons(task)]).toEqual([1, { [needed.id]: "still-required" }]);
  expect(JSON.stringify(task)).not.toContain("Welder");
  await admin.must("POST", `/tasks/${task.id}/cancel`);
  expect((await admin.must("GET", "/audit?action=task.cancel")).items).toEqual([]);
  expect((await admin.must("GET", "/records/client/bin")).items).toMatchObject([{ id: spare.id }]);
});

test("a long update carries on where it was interrupted, and stops when its user loses the permission", async () => {
  const user = await company.addUser({ deny: [] });
  await company.sql(
    `insert into guarded.records (id, menu, owner, created_by, data, links, keywords)
     select gen_random_uuid(), 'activity', $1, $1, '{"title": "Call"}', '{}', '' from generate_series(1, 1100)`,
    [user.id],
  );
  const locker = new pg.Client(company.database.url);
  await locker.connect();
  onTestFinished(() => locker.end());
  const WAITING = "from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";

  /** Holds the task in its second batch while something happens. */
  async function interrupted(memo, happen) {
    await locker.query("begin");
    await locker.query(`select from guarded.records
      where id = (select id from guarded.records where menu = 'activity' order by id offset 600 limit 1) for update`);
    const { id } = await user.must("POST", "/records/activity/bulk-update", {
      search: {},
      change: { values: { memo } },
    });
    await vi.waitFor(async () => expect(await company.sql(`select ${WAITING}`)).toHaveLength(1), 60_000);
    await happen();
    await locker.query("rollback");
    return finished(user, id);
  }
  const versions = () =>
    company.sql("select version, count(*)::int from guarded.records where menu = 'activity' group by 1 order by 1");

  const resumed = await interrupted("first", () => company.sql(`select pg_terminate_backend(pid) ${WAITING}`));
  expect(resumed).toMatchObject({ state: "done", updated: 1100, unchanged: 0 });
  expect(await versions()).toEqual([{ version: 2, count: 1100 }]);

  const deny = () => company.admin.must("PATCH", `/groups/${user.group}`, { deny: ["activity.update"] });
  expect(await interrupted("second", deny)).toMatchObject({
    state: "failed",
    updated: 500,
    problem: { code: "denied" },
  });
  expect((await versions())[0]).toEqual({ version: 2, count: 600 });
});

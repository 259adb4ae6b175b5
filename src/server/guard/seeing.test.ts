import { beforeAll, describe, expect, test } from "vitest";
import { useCompany } from "../../../test/company.ts";
import { createOneOfEach } from "../../../test/records.ts";
import { NOBODYS_ID } from "../../../test/route-table.ts";

const company = useCompany();
const pathOf = ({ menu, id }) => `/records/${menu}/${id}`;
let admin;
let made;

beforeAll(async () => {
  admin = company.admin;
  made = await createOneOfEach(admin, { client: { memo: "confidential" } });
});

describe("seeing", () => {
  test("a list has the list fields alone, and more only within Detail's scope", async () => {
    const user = await company.addUser({
      allow: { "client.list": "all", "client.detail": "own", "client.new": "own" },
    });
    await user.create("client", { name: "Mine", memo: "confidential" });
    expect((await admin.list("client")).items.map(({ values }) => values.memo)).toEqual([undefined, undefined]);
    const { items } = await user.list("client", { columns: "memo" });
    expect(items.map(({ values, hidden }) => [values.memo, hidden])).toEqual([
      ["confidential", []],
      [undefined, ["memo"]],
    ]);
    const opened = "select records, fields from audit where actor_id = $1 and action = 'client.detail'";
    expect(await company.sql(opened, [user.id])).toEqual([{ records: [items[0].id], fields: ["memo"] }]);
    for (const query of [{ q: "confid" }, { sort: "memo" }, { filters: [{ field: "memo", op: "not-empty" }] }]) {
      expect((await user.list("client", query)).items.map(({ title }) => title)).toEqual(["Mine"]);
    }
  });

  test("beyond its scope an action gives 403 on a record that is seen, and otherwise the 404 of a missing one", async () => {
    const user = await company.addUser({
      allow: { "client.list": "all", "client.edit": "own", "person.list": "own", "person.edit": "own" },
    });
    expect((await user.patch(pathOf(made.client), {})).body).toMatchObject({
      status: 403,
      permission: "client.edit",
      reason: "out-of-scope",
    });
    const hidden = await user.patch(pathOf(made.person), { version: 99 });
    expect(hidden.body).toEqual((await user.patch(`/records/person/${NOBODYS_ID}`, {})).body);
    expect(hidden.status).toBe(404);
    const denials = await company.sql(
      "select action, records from audit where actor_id = $1 and outcome = 'denied' order by id",
      [user.id],
    );
    expect(denials).toEqual([
      { action: "client.edit", records: [made.client.id] },
      { action: "person.edit", records: [made.person.id] },
    ]);
  });

  test("a record is not reached through another menu's address", async () => {
    const user = await company.addUser({ allow: ["client.detail", "client.edit", "client.delete", "client.copy"] });
    const path = `/records/client/${made.person.id}`;
    const answers = [
      await user.get(path),
      await user.patch(path, {}),
      await user.post(`${path}/copy`),
      await user.delete(path),
    ];
    expect(answers.map(({ status }) => status)).toEqual([404, 404, 404, 404]);
  });

  test("a link to an unseen record is restricted, is not searched, can be kept but cannot be made", async () => {
    const user = await company.addUser({ allow: ["job.list", "job.detail", "job.new", "job.edit", "process.list"] });
    const job = await user.must("GET", pathOf(made.job));
    expect(job.links.client).toEqual({ restricted: true });
    expect((await user.list("process")).items[0].title).toBe("Backend engineer");
    expect([(await user.list("job", { q: "Aozora" })).total, (await admin.list("job", { q: "Aozora" })).total]).toEqual(
      [0, 1],
    );
    expect((await user.patch(pathOf(job), job)).body.version).toBe(job.version);
    const linkTo = async (client) => (await user.post("/records/job", { values: { position: "New", client } })).body;
    expect(await linkTo(made.client.id)).toEqual(await linkTo(NOBODYS_ID));
  });

  test("a copy carries only what its maker sees, and is theirs", async () => {
    const user = await company.addUser({ allow: { "client.list": "all", "client.copy": "own" } });
    const { id } = await user.must("POST", `${pathOf(made.client)}/copy`);
    const copy = await admin.must("GET", `/records/client/${id}`);
    expect([copy.values, copy.owner]).toEqual([{ name: "Aozora Systems" }, user.id]);
  });

  test("an edit cannot confirm a guess at a field that the editor does not see", async () => {
    const user = await company.addUser({ allow: ["person.list", "person.edit"] });
    const { id, version } = await admin.create("person", { name: "Guessed", memo: "right" });
    const answer = await user.must("PATCH", `/records/person/${id}`, { values: { memo: "right" } });
    expect([answer.version, answer.values]).toEqual([version + 1, { name: "Guessed" }]);
  });
});

describe("ownership", () => {
  test("New's scope limits whose name a record may carry", async () => {
    const [east, west] = [await company.addDepartment("East"), await company.addDepartment("West")];
    const tokyo = await company.addDepartment("Tokyo", east);
    const [below, outside] = [
      await company.addUser({ departments: [tokyo] }),
      await company.addUser({ departments: [west] }),
    ];
    const user = await company.addUser({
      departments: [east],
      allow: { "client.new": "department", "person.new": "own" },
    });
    const attempt = async (menu, rest) =>
      (await user.post(`/records/${menu}`, { values: { name: "N" }, ...rest })).body;
    expect(await attempt("client", {})).toMatchObject({ owner: user.id, department: east, values: {} });
    expect(await attempt("client", { owner: below.id })).toMatchObject({ owner: below.id, department: tokyo });
    for (const rest of [{ owner: outside.id }, { owner: outside.id, department: east }, { department: west }]) {
      expect(await attempt("client", rest)).toMatchObject({ status: 403, permission: "client.new" });
    }
    expect((await attempt("person", { owner: below.id })).status).toBe(403);
  });

  test("changing the owner takes Detail, so that nobody can take a record in order to read it", async () => {
    const user = await company.addUser({
      allow: { "client.list": "all", "client.edit": "all", "client.detail": "own" },
    });
    expect((await user.patch(pathOf(made.client), { owner: user.id })).body).toMatchObject({
      status: 403,
      permission: "client.detail",
    });
  });

  test("nor in order to read a protected field", async () => {
    await company.protect("sales", "amount");
    const user = await company.addUser({
      allow: { ...(await company.everything()), "sales.field.amount.view": "own" },
    });
    expect((await user.patch(pathOf(made.sales), { owner: user.id })).body).toMatchObject({
      status: 403,
      permission: "sales.field.amount.view",
    });
  });

  test("nor a Client in order to read one of its Contracts", async () => {
    await company.protect("contract", "feeRate");
    const user = await company.addUser({
      allow: { ...(await company.everything()), "contract.field.feeRate.view": "own" },
    });
    expect((await user.patch(pathOf(made.client), { owner: user.id })).body).toMatchObject({
      status: 403,
      permission: "contract.field.feeRate.view",
    });
    expect((await user.must("GET", pathOf(made.contract))).hidden).toEqual(["feeRate"]);
  });

  test("editing a record that one cannot see tells nothing of whose it is or how it stands", async () => {
    const user = await company.addUser({ allow: ["process.edit"] });
    const answer = await user.must("PATCH", pathOf(made.process), {});
    expect(answer).toMatchObject({ owner: "", department: null, phase: null, title: null });
    expect(answer.values).toEqual({});
    const guess = async (body) => (await user.patch(pathOf(made.process), body)).body;
    expect(await guess({ owner: admin.id })).toEqual(await guess({ owner: user.id }));
    expect(await guess({ department: null })).toMatchObject({ status: 403, permission: "process.detail" });
    expect((await guess({ phase: made.process.phase })).version).toBe(answer.version + 1);

    const giver = await company.addUser({ allow: { "person.edit": "own", "person.detail": "own" } });
    const person = await admin.create("person", { name: "Given away" }, { owner: giver.id });
    expect((await giver.must("PATCH", pathOf(person), { owner: user.id })).owner).toBe(user.id);
  });

  test("a Contract is under its Client's permissions, and follows its owner", async () => {
    const user = await company.addUser({ allow: { "client.list": "own", "client.detail": "own" } });
    const client = await admin.create("client", { name: "Handed over" });
    const contract = await admin.create("contract", { client: client.id });
    expect((await user.get(pathOf(contract))).status).toBe(404);
    expect((await admin.patch(pathOf(contract), { owner: user.id })).body.errors[0].code).toBe("follows-parent");
    await admin.must("PATCH", pathOf(client), { owner: user.id });
    expect((await user.list("contract")).items).toMatchObject([{ id: contract.id, owner: user.id }]);
    expect((await user.delete(pathOf(contract))).body.permission).toBe("client.delete");
  });
});

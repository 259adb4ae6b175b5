import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";

const company = useCompany();
const pathOf = ({ menu, id }) => `/records/${menu}/${id}`;
const read = (record) => company.admin.must("GET", pathOf(record));
const merge = (user, survivor, other, more) => user.post(`${pathOf(survivor)}/merge`, { other: other.id, ...more });
const rowsOf = (menu, scopes) => ({
  ...Object.fromEntries(["list", "detail", "edit", "delete", "merge"].map((action) => [`${menu}.${action}`, "all"])),
  ...scopes,
});

test("the survivor gets the chosen values, the files and all children, even those that the merger cannot see", async () => {
  const { admin } = company;
  const user = await company.addUser({ allow: rowsOf("client") });
  const survivor = await admin.create("client", { name: "Acme", phone: "1", memo: "Kept" }, { owner: user.id });
  const other = await admin.create("client", { name: "Acme Inc.", address: "Kobe", memo: "Left" }, { phase: "active" });
  const client = other.id;
  const contract = await admin.create("contract", { client });
  const job = await admin.create("job", { position: "Hidden job", client });
  const binned = await admin.create("recruiter", { name: "In the bin", client });
  const call = await admin.create("activity", { title: "Call", record: client });
  await admin.must("DELETE", pathOf(binned));
  await admin.must("POST", `${pathOf(other)}/attachments?filename=terms.txt`, Buffer.from("terms"));

  expect((await merge(user, survivor, survivor)).status).toBe(400);
  expect((await merge(user, survivor, job)).status).toBe(404);
  expect((await merge(user, survivor, other, { otherVersion: 9 })).body.code).toBe("stale-version");
  const { body } = await merge(user, survivor, other, { take: ["address", "phone", "phase"] });
  expect([body.values, body.phase]).toEqual([{ name: "Acme", address: "Kobe", memo: "Kept" }, "active"]);

  expect(await read(contract)).toMatchObject({ owner: user.id, values: { client: survivor.id } });
  expect(await read(job)).toMatchObject({ owner: admin.id, values: { client: survivor.id } });
  expect((await read(call)).values.record).toBe(survivor.id);
  await admin.must("POST", `/records/recruiter/bin/${binned.id}/restore`);
  expect((await read(binned)).values.client).toBe(survivor.id);
  expect((await user.must("GET", `${pathOf(survivor)}/attachments`)).items).toMatchObject([{ name: "terms.txt" }]);
  expect((await user.must("GET", "/records/client/bin")).items).toMatchObject([{ id: other.id }]);
});

test("a merge is refused whole where it would reach beyond a scope or show something hidden", async () => {
  const { admin } = company;
  await company.protect("client", "website");
  await company.protect("contract", "feeRate");
  await company.protect("job", "client");
  const user = await company.addUser({ allow: {} });
  const mine = await admin.create("client", { name: "Mine" }, { owner: user.id });
  const theirs = await admin.create("client", { name: "Theirs", website: "example.com", memo: "Private" });
  await admin.create("contract", { client: theirs.id, feeRate: 35 });
  await admin.create("job", { position: "Cook", client: theirs.id });

  const cases = [
    [{ "client.delete": "own" }, [], "client.delete"],
    [{ "client.detail": "own" }, ["memo"], "client.detail"],
    [{ "client.detail": "own" }, [], "client.detail"],
    [{}, ["website"], "client.field.website.view"],
    [{ "client.field.website.view": "all" }, ["website"], "client.field.website.edit"],
    [{ "contract.field.feeRate.view": "own" }, [], "contract.field.feeRate.view"],
    [{}, [], "job.field.client.edit"],
  ];
  for (const [scopes, take, permission] of cases) {
    await admin.must("PATCH", `/groups/${user.group}`, { allow: rowsOf("client", scopes) });
    expect((await merge(user, mine, theirs, { take })).body).toMatchObject({ status: 403, permission });
  }
  expect([(await read(mine)).version, (await read(theirs)).version]).toEqual([1, 1]);
});

test("a merge that would repeat a unique pair is refused, and two opposite merges leave one record", async () => {
  const { admin } = company;
  await company.changeCatalog(({ menus }) => {
    menus.find(({ key }) => key === "resume").unique = ["person"];
  });
  const [one, other] = [await admin.create("person", { name: "One" }), await admin.create("person", { name: "Two" })];
  await admin.create("resume", { person: one.id });
  const second = await admin.create("resume", { person: other.id });
  expect((await merge(admin, one, other)).body.code).toBe("not-unique");

  await admin.must("DELETE", pathOf(second));
  const answers = await Promise.all([merge(admin, one, other), merge(admin, other, one)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 404]);
});

test("Client's Merge does not merge Contracts", async () => {
  const { admin } = company;
  const client = (await admin.create("client", { name: "Two contracts" })).id;
  const [one, other] = [await admin.create("contract", { client }), await admin.create("contract", { client })];
  expect(one.can).not.toContain("merge");
  expect((await merge(admin, one, other)).status).toBe(403);
});

test("the log of a merged Person's mail follows the survivor, and outlasts erasing the other", async () => {
  const { admin } = company;
  const [survivor, other] = [
    await admin.create("person", { name: "Mo" }),
    await admin.create("person", { name: "Moe" }),
  ];
  await admin.must("POST", `${pathOf(other)}/mail/eml`, { to: ["moe@example.com"], subject: "Hello", body: "Typed" });
  await merge(admin, survivor, other);
  await admin.must("DELETE", `/records/person/bin/${other.id}`);
  const { items } = await admin.list("activity", { filters: [{ field: "record", op: "is", value: survivor.id }] });
  expect((await admin.must("GET", `/mail/log/${items[0].id}`)).mail.message.body).toBe("Typed");
});

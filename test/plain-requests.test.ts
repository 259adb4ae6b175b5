import { expect, test } from "vitest";
import { compile, diff } from "../src/engine/index.ts";
import { PASSWORD, useCompany } from "./company.ts";
import { fixture } from "./imports.ts";
import { finished } from "./tasks.ts";

// The main routes in the plainest form that a script would use.

const company = useCompany();
const FORM = { "content-type": "application/x-www-form-urlencoded" };

async function created(path, body) {
  const answer = await company.admin.post(path, body);
  expect(answer.status, answer.text).toBe(201);
  return answer.body;
}

test("what is created from the least body can be sent back as it was read", async () => {
  const { admin } = company;
  const client = await created("/records/client", { values: { name: "Aozora" } });
  for (const [path, body] of [
    ["/users", { name: "Mia", email: "mia@example.com", type: "standard" }],
    ["/departments", { name: "Sales", parent: null }],
    ["/groups", { name: "Managers" }],
    ["/records/person", { values: { name: "Noa", email: null } }],
    ["/records/job", { values: { position: "Engineer", client: client.id } }],
  ]) {
    const made = await created(path, body);
    expect(made).toMatchObject({ id: expect.any(String) });
    expect((await admin.must("GET", path)).items.map(({ id }) => id)).toContain(made.id);
    const { version: _, updatedAt: __, ...lasting } = made;
    expect(await admin.must("PATCH", `${path}/${made.id}`, made)).toMatchObject(lasting);
  }
  const rules = { enabled: false, entries: [{ range: "192.0.2.0/24" }] };
  expect(await admin.must("PUT", "/settings/ip-restriction", rules)).toEqual(rules);
  expect(await admin.must("GET", "/settings/ip-restriction")).toEqual(rules);
});

test("a menu and its fields take a key and a plain label", async () => {
  const { admin } = company;
  await created("/menus", { key: "event", label: "Event" });
  const field = await created("/menus/event/fields", { key: "budget", label: "Budget", type: "number" });
  await admin.must("PATCH", "/menus/event", { key: "event", label: "Fair" });
  await admin.must("PATCH", "/menus/event/fields/budget", { ...field, protected: true });
  expect((await admin.must("GET", "/policy")).permissions).toContain("event.field.budget.view");
  expect((await admin.get("/records/event")).body).toMatchObject({
    status: 403,
    permission: "event.list",
    reason: "not-allowed",
  });
});

test("the policy, its preview and an explanation are the library's", async () => {
  const { admin } = company;
  const policy = await admin.must("GET", "/policy");
  const groups = policy.groups.map((group) => ({ ...group, deny: ["client.delete"] }));
  expect((await admin.must("POST", "/policy/preview", { groups })).changes).toEqual(
    diff(policy, { ...policy, groups }),
  );
  for (const permission of ["client.delete", "apps", "no.such"]) {
    const explained = await admin.must("GET", `/users/${admin.id}/access/${permission}`);
    expect(explained).toEqual(compile(policy).explain(admin.id, permission));
  }
});

test("empty parameters and an empty form are as good as none", async () => {
  const admin = await company.signIn(company.admin.email, PASSWORD);
  const { id } = await admin.create("client", { name: "Kestrel" });
  expect((await admin.must("GET", "/records/client?q=&sort=&limit=&cursor=")).items[0].id).toBe(id);
  expect((await admin.get("/records/client?limit=0")).status).toBe(400);
  expect((await admin.get("/records/client/export?format=csv&q=")).text).toContain("Kestrel");
  expect((await admin.request("POST", `/records/client/${id}/copy`, Buffer.alloc(0), FORM)).status).toBe(201);
  expect((await admin.request("DELETE", "/session", Buffer.alloc(0), FORM)).status).toBe(204);
});

test("a file is taken under any content type or none, but not inside a form", async () => {
  const { admin } = company;
  const body = await fixture("shift-jis.csv");
  const send = (given) =>
    fetch(`${company.url}/api/v1/records/person/import?filename=people.csv`, {
      method: "POST",
      body,
      ...given,
      headers: { cookie: admin.cookie, ...given.headers },
    });
  for (const type of [undefined, FORM["content-type"], "text/csv; charset=utf-8", "text/plain", "application/json"]) {
    const answer = await send({ headers: type && { "content-type": type } });
    expect(answer.status).toBe(202);
    const task = await finished(admin, (await answer.json()).id);
    expect(task).toMatchObject({ state: "done", created: 2, updated: 0, errors: [] });
  }
  const form = new FormData();
  form.set("file", new Blob([body]), "people.csv");
  expect(await (await send({ body: form })).json()).toMatchObject({ status: 400, errors: [{ field: "body" }] });
});

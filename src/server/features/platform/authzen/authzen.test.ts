import { beforeAll, describe, expect, test } from "vitest";
import { addApp } from "../../../../../test/apps.ts";
import { useCompany } from "../../../../../test/company.ts";
import { NOBODYS_ID } from "../../../../../test/route-table.ts";

const company = useCompany();
let app;
let mia;
let tokyo;
let clients;

const post = (path, body, caller = app) => caller.post(`${company.url}/access/v1/${path}`, body);
const question = (user, name, type, id, properties) => ({
  subject: { type: "user", id: user },
  action: { name },
  resource: { type, id, properties },
});
const decision = async (...asked) => (await post("evaluation", question(...asked))).body.decision;
const found = async (kind, body, caller) =>
  (await post(`search/${kind}`, body, caller)).body.results.map((each) => each.id ?? each.name);

beforeAll(async () => {
  const sales = await company.addDepartment("Sales");
  tokyo = await company.addDepartment("Tokyo", sales);
  app = await addApp(company, { decisions: "all-menus", allow: { "client.list": "all" } });
  const actions = ["view", "approve", "export"].map((key) => ({ key, label: key }));
  await app.must("PUT", "/me/menus/invoice", { label: "Invoice", actions });
  mia = await company.addUser({
    departments: [sales],
    allow: {
      "client.list": "department",
      "client.new": "own",
      "client.edit": "own",
      "client.delete": "all",
      "client.bulk-email": "all",
      "invoice.view": "department",
      "invoice.approve": "own",
      "invoice.export": "all",
    },
  });
  clients = {
    own: await company.admin.create("client", { name: "Own" }, { owner: mia.id }),
    near: await company.admin.create("client", { name: "Near" }, { department: tokyo }),
    far: await company.admin.create("client", { name: "Far" }),
  };
});

describe("an evaluation", () => {
  test("of a stored record agrees with the routes, whatever properties the caller claims", async () => {
    for (const { id } of Object.values(clients)) {
      const edited = await mia.patch(`/records/client/${id}`, { values: { phone: "03-1234-5678" } });
      expect(await decision(mia.id, "edit", "client", id, { owner: mia.id })).toBe(edited.status === 200);
    }
    expect(await decision(mia.email.toUpperCase(), "edit", "client", clients.own.id)).toBe(true);
    expect(await decision(mia.id, "delete", "client", clients.near.id)).toBe(true);
    expect(await decision(mia.id, "list", "client", clients.far.id)).toBe(false);
    // Bulk email takes Email too.
    expect(await decision(mia.id, "bulk-email", "client", clients.own.id)).toBe(false);
    expect(await decision(mia.id, "new", "client", "")).toBe(true);
  });

  test("agrees with them for Copy, whose scope is the new record's, and for Edit without sight", async () => {
    const user = await company.addUser({ allow: { "person.list": "all", "person.copy": "own", "client.edit": "all" } });
    const person = await company.admin.create("person", { name: "Copied" });
    await user.must("POST", `/records/person/${person.id}/copy`);
    await user.must("PATCH", `/records/client/${clients.far.id}`, {});
    expect(await decision(user.id, "copy", "person", person.id)).toBe(true);
    expect(await decision(user.id, "edit", "client", clients.far.id)).toBe(true);
    await company.admin.must("PATCH", `/users/${user.id}`, { active: false });
  });

  test("of an app's own menu goes by the owner and department that it is given", async () => {
    expect(await decision(mia.id, "approve", "invoice", "7", { owner: mia.email })).toBe(true);
    expect(await decision(mia.id, "approve", "invoice", "7", { department: tokyo })).toBe(false);
    expect(await decision(mia.id, "view", "invoice", "7", { department: tokyo })).toBe(true);
    expect(await decision(mia.id, "view", "invoice", "7")).toBe(false);
    expect(await decision(mia.id, "export", "invoice", "7")).toBe(true);
  });

  test("of anything unknown is a denial with status 200", async () => {
    const { id } = company.admin;
    for (const asked of [
      question("nobody", "list", "client", clients.own.id),
      question(app.id, "list", "client", clients.own.id),
      question(id, "constructor", "client", clients.own.id),
      question(id, "list", "person", clients.own.id),
      question(id, "list", "client", NOBODYS_ID),
      question(id, "user", "settings", "1"),
    ]) {
      const { status, body } = await post("evaluation", { ...asked, unheardOf: { nested: true } });
      expect([status, body]).toEqual([200, { decision: false }]);
    }
  });

  test("gives its reasons when asked to", async () => {
    const asked = { ...question(mia.id, "edit", "client", clients.near.id), context: { explain: true } };
    expect((await post("evaluation", asked)).body.context).toEqual({
      reason: "out-of-scope",
      permission: "client.edit",
      scope: "own",
      allowedBy: [{ group: mia.group, name: `Group of ${mia.name}` }],
      deniedBy: [],
    });
  });

  test("that lacks a member or is not JSON gets 400, with its request id", async () => {
    const whole = question(mia.id, "list", "client", clients.own.id);
    const url = `${company.url}/access/v1/evaluation`;
    for (const [body, headers] of [
      [{ ...whole, action: undefined }],
      [{ ...whole, subject: { id: mia.id } }],
      [{ ...whole, resource: { type: "client" } }],
      [{ ...whole, action: { name: 5 } }],
      [whole, { "content-type": "text/plain" }],
      [undefined],
    ]) {
      const answer = await app.request("POST", url, body, { ...headers, "x-request-id": "trace 7" });
      expect([answer.status, answer.headers.get("x-request-id")]).toEqual([400, "trace 7"]);
    }
  });
});

describe("a batch", () => {
  const batch = (names, semantic) => ({
    ...question(mia.id, "list", "client"),
    options: { evaluations_semantic: semantic },
    evaluations: names.map((name) => ({ resource: { type: "client", id: clients[name].id } })),
  });

  test.each([
    [undefined, ["own", "far", "near"], [true, false, true]],
    ["deny_on_first_deny", ["own", "far", "near"], [true, false]],
    ["permit_on_first_permit", ["far", "own", "near"], [false, true]],
  ])("under the semantic %s stops where it should", async (semantic, names, decisions) => {
    const { body } = await post("evaluations", batch(names, semantic));
    expect(body).toEqual({ evaluations: decisions.map((each) => ({ decision: each })) });
  });

  test("denies an incomplete item alone, and lends no item a part of another resource", async () => {
    const defaults = question(mia.id, "approve", "invoice", "1", { owner: mia.id });
    const evaluations = [{}, { resource: { type: "invoice" } }, { resource: { type: "invoice", id: "2" } }];
    expect((await post("evaluations", { ...defaults, evaluations })).body.evaluations).toEqual([
      { decision: true },
      { decision: false, context: { error: { status: 400, message: "resource.id is required." } } },
      { decision: false },
    ]);
  });

  test("denies an item alone if an entity is in neither it nor the defaults", async () => {
    const { resource, ...defaults } = question(mia.id, "approve", "invoice", "1", { owner: mia.id });
    expect((await post("evaluations", { ...defaults, evaluations: [{ resource }, {}] })).body.evaluations).toEqual([
      { decision: true },
      { decision: false, context: { error: { status: 400, message: "resource is required." } } },
    ]);
  });

  test("is refused in the specification's plain words, unless a problem document is asked for", async () => {
    const { action, ...sent } = question(mia.id, "approve", "invoice", "1");
    const { status, headers, text } = await post("evaluations", sent);
    expect([status, headers.get("content-type"), text]).toEqual([
      400,
      "text/plain; charset=utf-8",
      "action is required.",
    ]);
    const url = `${company.url}/access/v1/evaluations`;
    expect((await app.request("POST", url, sent, { accept: "application/problem+json" })).body.code).toBe("bad-input");
  });

  test("without items is a single evaluation", async () => {
    const single = question(mia.id, "export", "invoice", "1");
    expect((await post("evaluations", { ...single, evaluations: [] })).body).toEqual({ decision: true });
    expect((await post("evaluations", { ...single, action: undefined })).status).toBe(400);
    expect((await post("evaluations", batch(["own"], "whatever"))).status).toBe(400);
  });
});

describe("a search", () => {
  test("finds subjects, resources and actions", async () => {
    expect(await found("subject", question("ignored", "edit", "client", clients.own.id))).toEqual(
      [mia.id, company.admin.id].sort(),
    );
    expect(await found("subject", question(undefined, "edit", "client", clients.far.id))).toEqual([company.admin.id]);
    expect(await found("resource", question(mia.id, "list", "client"))).toEqual([clients.own.id, clients.near.id]);
    expect(await found("action", question(mia.id, "", "client", clients.near.id))).toEqual(["delete", "list"]);
    expect(await found("action", question(mia.id, "", "invoice", "1", { department: tokyo }))).toEqual([
      "export",
      "view",
    ]);
  });

  test("for an app's own resources gives the scope to filter them by", async () => {
    const { body } = await post("search/resource", question(mia.id, "view", "invoice"));
    expect(body).toMatchObject({ results: [], context: { scope: "department", owner: mia.id } });
    expect(body.context.departments).toContain(tokyo);
  });

  test.each(["subject", "resource", "action"])("for each %s comes in pages that add up", async (kind) => {
    const search = question(company.admin.id, "edit", "client", clients.own.id);
    const gathered = [];
    let page = { limit: 1 };
    while (page.token !== "") {
      const { body } = await post(`search/${kind}`, { ...search, page });
      expect(body.page.count).toBe(1);
      gathered.push(body.results[0].id ?? body.results[0].name);
      page = { token: body.page.next_token };
    }
    expect(gathered.length).toBeGreaterThan(1);
    expect(gathered).toEqual(await found(kind, search));
  });

  test("refuses the token of another search", async () => {
    const search = question(company.admin.id, "edit", "client");
    const token = (await post("search/resource", { ...search, page: { limit: 1 } })).body.page.next_token;
    for (const changed of [{ action: { name: "list" } }, { page: { token, limit: 2 } }, { page: { token: "junk" } }]) {
      expect((await post("search/resource", { ...search, page: { token }, ...changed })).status).toBe(400);
    }
  });
});

test("an app learns only what an administrator has let it", async () => {
  const other = await addApp(company, { allow: {} });
  const stored = question(company.admin.id, "list", "client", clients.own.id);
  const paths = ["evaluation", "evaluations", "search/subject", "search/resource", "search/action"];
  const statuses = (body, caller) => Promise.all(paths.map(async (path) => (await post(path, body, caller)).status));
  expect(await statuses(stored, company.admin)).toEqual(paths.map(() => 403));
  expect(await statuses(stored, other)).toEqual(paths.map(() => 403));

  await company.admin.must("PATCH", `/apps/${other.id}`, { decisions: "own-menus" });
  expect(await statuses(stored, other)).toEqual(paths.map(() => 403));
  expect(await statuses(question(mia.id, "export", "invoice", "1"), other)).toEqual(paths.map(() => 403));
  const { body } = await post("evaluations", { evaluations: [stored] }, other);
  expect(body.evaluations).toMatchObject([{ decision: false, context: { error: { status: 403 } } }]);

  // Ids are handed out by the app's own Search/List alone.
  await company.admin.must("PATCH", `/apps/${other.id}`, { decisions: "all-menus" });
  expect(await statuses(stored, other)).toEqual([200, 200, 200, 403, 200]);
  await company.admin.must("PATCH", `/groups/${other.group}`, { allow: { "client.list": "own" } });
  expect(await found("resource", stored, other)).toEqual([]);
});

test("the configuration names endpoints that exist", async () => {
  const { body } = await company.anonymous().get(`${company.url}/.well-known/authzen-configuration`);
  const { policy_decision_point: identifier, ...endpoints } = body;
  expect(identifier).toBe(company.url);
  expect(Object.keys(endpoints)).toHaveLength(5);
  for (const url of Object.values(endpoints)) {
    expect((await app.post(url, question(mia.id, "list", "client", clients.own.id))).status).toBe(200);
  }
});

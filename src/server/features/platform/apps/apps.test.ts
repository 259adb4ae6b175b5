import { expect, test, vi } from "vitest";
import { addApp, withToken } from "../../../../../test/apps.ts";
import { Client } from "../../../../../test/client.ts";
import { useCompany } from "../../../../../test/company.ts";
import { startServer } from "../../../server.ts";

const company = useCompany();
const statusOf = async (client) => (await client.get("/me")).status;
const actionsOn = async (subject) =>
  (await company.sql("select action from audit where subject = $1 order by id", [subject])).map((row) => row.action);

test("an app starts in no group, gets what a group allows, and has a token that is only stored hashed", async () => {
  const app = await addApp(company);
  expect((await app.get("/me")).body).toMatchObject({ id: app.id, type: "standard", permissions: {} });
  expect((await app.get("/records/client")).body).toMatchObject({ status: 403, reason: "no-group" });
  await company.admin.must("POST", "/groups", {
    name: "Apps",
    members: [{ user: app.id }],
    allow: { "client.new": "all" },
  });
  expect(await app.create("client", { name: "Aozora Systems" })).toMatchObject({ owner: app.id });

  const described = await company.admin.get(`/apps/${app.id}`);
  expect(described.body).toMatchObject({
    groups: [{ name: "Apps" }],
    tokens: [{ hint: app.token.slice(-4), lastAddress: "127.0.0.1", lastUsedAt: expect.any(String), expired: false }],
  });
  const stored = await company.sql("select t::text from app_tokens t union all select a::text from audit a");
  expect(described.text + JSON.stringify(stored)).not.toContain(app.token);

  expect((await company.admin.patch(`/users/${app.id}`, { type: "admin" })).status).toBe(404);
  expect((await company.admin.patch(`/apps/${company.admin.id}`, { active: false })).status).toBe(404);
});

test("a token stops on the next request on any server: rotated, revoked, expired or switched off", async () => {
  const other = await startServer(company.options);
  try {
    const there = (token) => new Client(other.url, { headers: withToken(company, token).headers });
    const { id, token: first } = await addApp(company);
    const rotate = (body) => company.admin.must("POST", `/apps/${id}/tokens`, body);

    const { token: second } = await rotate({ overlapHours: 1 });
    expect([await statusOf(there(first)), await statusOf(there(second))]).toEqual([200, 200]);
    const { token: third, tokens } = await rotate({ expiresAt: null });
    expect(await Promise.all([first, second, third].map(there).map(statusOf))).toEqual([401, 401, 200]);
    expect(tokens).toMatchObject([{ expiresAt: null }]);

    await company.admin.must("PATCH", `/apps/${id}`, { active: false });
    expect(await statusOf(there(third))).toBe(401);
    await company.admin.must("PATCH", `/apps/${id}`, { active: true });
    expect(await statusOf(there(third))).toBe(200);
    await company.admin.must("DELETE", `/apps/${id}/tokens/${tokens[0].id}`);
    expect((await there(third).get("/me")).body.code).toBe("invalid-token");

    const { token: fourth } = await rotate({});
    await company.sql("update app_tokens set expires_at = now() where app_id = $1", [id]);
    expect(await statusOf(there(fourth))).toBe(401);
    expect(await actionsOn(id)).toEqual(expect.arrayContaining(["app.add", "app.edit", "app.revoke-token"]));
  } finally {
    await other.stop();
  }
});

test("a rotation with an expiry in the past changes nothing", async () => {
  const app = await addApp(company);
  const refused = await company.admin.post(`/apps/${app.id}/tokens`, { expiresAt: "2020-01-01T00:00:00Z" });
  expect(refused.body).toMatchObject({ status: 400, errors: [{ field: "expiresAt" }] });
  expect(await statusOf(app)).toBe(200);
});

test("a bad token is not rescued by a cookie, and a proxy's own Basic header is no token", async () => {
  const asAdmin = (authorization) => company.admin.request("GET", "/me", undefined, { authorization });
  expect((await asAdmin("Bearer nonsense")).status).toBe(401);
  expect((await asAdmin("Basic cHJveHk6eA==")).status).toBe(200);
});

test("an app past its rate gets 429 until the minute is over, audited once", async () => {
  const app = await addApp(company, { requestsPerMinute: 3 });
  const answers = await Promise.all(Array.from({ length: 8 }, () => app.get("/me")));
  const refused = answers.filter(({ status }) => status === 429);
  expect(refused).toHaveLength(5);
  expect(refused[0].headers.get("retry-after")).toMatch(/^([1-5]?\d|60)$/);
  expect(await company.sql("select detail from audit where actor_id = $1", [app.id])).toHaveLength(1);

  await company.sql("update throttles set until = now() where key = $1", [`app:${app.id}`]);
  const { status, headers } = await app.get("/me");
  expect([status, headers.get("ratelimit-limit"), headers.get("ratelimit-remaining")]).toEqual([200, "3", "2"]);
});

test("finding the caller and the revision takes one query", async () => {
  const app = await addApp(company);
  const stale = new Client(company.url, { cookie: "sekisho_session=gone" });
  for (const client of [app, await company.signIn(company.admin.email), stale, company.anonymous()]) {
    // Tasks and chores make queries of their own, so it may take a few tries to see a request alone.
    await vi.waitFor(
      async () => {
        const before = company.queries.length;
        await client.get("/me");
        expect(company.queries.slice(before)).toHaveLength(1);
      },
      { timeout: 20_000 },
    );
  }
});

test("an app's menu joins the permission editor blank, and keeps its boxes while retired", async () => {
  const app = await addApp(company);
  const menu = (...keys) => ({ label: "Payslip", actions: keys.map((key) => ({ key, label: key })) });
  const permissions = async () => Object.keys((await company.admin.get("/me")).body.permissions).join();
  expect((await app.put("/me/menus/payslip", menu("view"))).body.code).toBe("decisions-not-granted");
  await company.admin.must("PATCH", `/apps/${app.id}`, { decisions: "own-menus" });
  await app.must("PUT", "/me/menus/payslip", menu("view", "approve"));
  expect(await permissions()).not.toContain("payslip");
  const members = [{ user: company.admin.id }];
  await company.admin.must("POST", "/groups", { name: "Pay", members, allow: { "payslip.approve": "all" } });

  await app.must("PUT", "/me/menus/payslip", menu("view"));
  expect(await permissions()).not.toContain("payslip");
  await company.admin.must("DELETE", `/apps/${app.id}/menus/payslip`);
  await app.must("PUT", "/me/menus/payslip", menu("view", "approve"));
  expect(await permissions()).not.toContain("payslip");
  await company.admin.must("PUT", `/apps/${app.id}/menus/payslip`, menu("view", "approve"));
  expect(await permissions()).toContain("payslip.approve");

  const audited = await actionsOn(app.id);
  await app.must("PUT", "/me/menus/payslip", menu("view", "approve"));
  expect(await actionsOn(app.id)).toEqual(audited);

  const rival = await addApp(company, { decisions: "all-menus" });
  for (const [key, code] of Object.entries({ payslip: "taken", client: "taken", settings: "reserved-key" })) {
    expect((await rival.put(`/me/menus/${key}`, menu("user"))).body).toMatchObject({ status: 409, code });
  }
  expect((await rival.must("PUT", "/me/menus/record", menu("read", "write", "delete"))).key).toBe("record");
  for (const bad of [menu(), menu("a", "a"), menu("field.x.view")]) {
    expect((await rival.put("/me/menus/leave", bad)).status).toBe(400);
  }
});

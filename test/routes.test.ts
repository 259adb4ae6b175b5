import { beforeAll, describe, expect, test } from "vitest";
import { builtInCatalog } from "../src/model/built-in/index.ts";
import { permissionRows, permissionsFor } from "../src/model/permissions.ts";
import { createApp } from "../src/server/http/app.ts";
import { addApp } from "./apps.ts";
import { useCompany } from "./company.ts";
import { callRoute, routes } from "./route-table.ts";

/** A route joins this list only by a deliberate edit here. */
const PUBLIC = [
  "GET /.well-known/authzen-configuration",
  "GET /healthz",
  "GET /openapi.json",
  "GET /setup",
  "POST /forgot-password",
  "POST /password",
  "POST /session",
  "POST /setup",
];

const company = useCompany();
const catalog = builtInCatalog();
const rows = permissionRows(catalog);
const ofKind = (kind) => routes.filter((route) => route.takes.kind === kind).map((route) => [route.name, route]);
let standard;
let denied;
let app;

beforeAll(async () => {
  standard = await company.addUser();
  denied = await company.addUser({ type: "admin", deny: [] });
  app = await addApp(company, { requestsPerMinute: 60_000 });
});

test("only the expected routes are open to everyone", () => {
  expect(PUBLIC).toEqual(expect.arrayContaining(ofKind("public").map(([name]) => name)));
});

test("a server does not start with a route that declares no permission", async () => {
  const careless = { method: "GET", path: "/careless", summary: "", handle: () => ({}) };
  await expect(createApp(company.server.services, [careless])).rejects.toThrow("GET /careless declares no permission");
});

test("the OpenAPI document describes exactly the route table", async () => {
  const { paths } = await company.anonymous().must("GET", "/openapi.json");
  const described = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map(
      (method) => `${method.toUpperCase()} ${path.replace("/api/v1", "").replace(/\{(\w+)\}/g, ":$1")}`,
    ),
  );
  expect(described.sort()).toEqual(routes.map((route) => route.name).sort());
  const names = Object.values(paths).flatMap((methods) => Object.values(methods).map((each) => each.operationId));
  expect(new Set(names.filter((name) => /^[a-z]\w+$/.test(name ?? ""))).size).toBe(routes.length);
});

describe("anonymous", () => {
  test.each([...ofKind("signed-in"), ...ofKind("admin"), ...ofKind("menu")])("%s gives 401", async (_, route) => {
    const answer = await callRoute(company.anonymous(), route, { menu: "client" });
    expect([answer.status, answer.body.code]).toEqual([401, "not-signed-in"]);
  });

  test.each(ofKind("public"))("%s answers", async (_, route) => {
    expect((await callRoute(company.anonymous(), route)).status).toBeLessThan(401);
  });
});

describe("a standard user with every box allowed", () => {
  test.each(ofKind("admin"))("%s gives 403", async (_, route) => {
    const answer = await callRoute(standard, route, { menu: "client" });
    expect(answer.status).toBe(403);
    expect(answer.body).toMatchObject({ permission: route.takes.permission, reason: "admin-only" });
  });

  test.each(ofKind("signed-in"))("%s is let in and does not fail", async (_, route) => {
    const answer = await callRoute(await company.signIn(standard.email), route, { menu: "client" });
    expect(answer.body?.code).not.toBe("not-signed-in");
    expect(answer.status).toBeLessThan(500);
  });
});

describe("a route of a menu", () => {
  test.each(ofKind("menu"))("%s lets an Allow in, and refuses a Deny of each row that it takes", async (_, route) => {
    const { takes } = route;
    const action = takes.action.startsWith(":") ? "google-search" : takes.action;
    const menu = takes.menu.startsWith(":")
      ? rows.find((row) => row.action === action.replace("built-in.", "").split("/")[0]).menu
      : takes.menu;
    const params = { [takes.menu.slice(1)]: menu, [takes.action.slice(1)]: action };

    const allowed = await callRoute(standard, route, params);
    expect(allowed.status).not.toBe(403);
    expect(allowed.status).toBeLessThan(500);

    for (const permission of permissionsFor(catalog, menu, action)) {
      await company.admin.must("PATCH", `/groups/${denied.group}`, { deny: [permission] });
      const refused = await callRoute(denied, route, params);
      expect(refused.status).toBe(403);
      expect(refused.body).toMatchObject({ code: "denied", permission, reason: "denied" });
      const [entry] = await company.sql("select * from audit where actor_id = $1 order by id desc limit 1", [
        denied.id,
      ]);
      expect(entry).toMatchObject({ action: permission, outcome: "denied", address: "127.0.0.1" });
    }
  });
});

describe("an app in no group", () => {
  const isOfAnAccount = ({ name, callers }) =>
    /^\w+ \/(me|session)(\/|$)/.test(name) && name !== "GET /me" && callers !== "apps";

  test.each(ofKind("admin"))("%s gives 403", async (_, route) => {
    const answer = await callRoute(app, route, { menu: "client" });
    expect([answer.status, answer.body.reason]).toEqual([403, "admin-only"]);
  });

  test.each(ofKind("menu"))("%s gives 403", async (_, route) => {
    const answer = await callRoute(app, route, { menu: "client", action: "google-search" });
    expect([answer.status, answer.body.code]).toEqual([403, "denied"]);
  });

  test.each(ofKind("signed-in"))("%s does not fail, and is closed if it is an account's", async (_, route) => {
    const answer = await callRoute(app, route, { menu: "client" });
    expect(answer.status).toBeLessThan(500);
    expect(answer.body?.code === "people-only").toBe(isOfAnAccount(route) || route.callers === "people");
  });
});

describe("an administrator who sends nothing useful", () => {
  test.each(ofKind("admin"))("%s does not fail", async (_, route) => {
    for (const id of [undefined, "no-such-id"]) {
      const answer = await callRoute(denied, route, { menu: "client", id });
      expect(answer.status).toBeLessThan(500);
      expect(answer.body?.reason).not.toBe("admin-only");
    }
  });
});

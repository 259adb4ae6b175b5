import { once } from "node:events";
import { createServer, request } from "node:http";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { addApp } from "../../../../../test/apps.ts";
import { Client } from "../../../../../test/client.ts";
import { PASSWORD, useCompany } from "../../../../../test/company.ts";
import { enrol } from "../../../../../test/two-step.ts";
import { publicContext } from "../../../core/context.ts";
import { startServer } from "../../../server.ts";
import { switchOffIpRestriction } from "./commands.ts";

const company = useCompany({ trustProxy: ["127.0.0.1", "10.0.0.0/8"] });
const OFFICE = "203.0.113.5";
const CAFE = "198.51.100.9";
const PATH = "/settings/ip-restriction";

/** Appends its visitor to X-Forwarded-For, as proxies do. All visitors here are on loopback, so they may name a stand-in. */
const proxy = createServer((incoming, outgoing) => {
  const { "x-visitor": visitor = incoming.socket.remoteAddress, ...headers } = incoming.headers;
  headers["x-forwarded-for"] = [headers["x-forwarded-for"], visitor].filter(Boolean).join(", ");
  const forwarded = request(company.url + incoming.url, { method: incoming.method, headers }, (answer) =>
    answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
  );
  incoming.pipe(forwarded);
});
let proxyUrl;

beforeAll(async () => {
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  proxyUrl = `http://127.0.0.1:${proxy.address().port}`;
});
afterAll(() => void proxy.close().closeAllConnections());
afterEach(async () => switchOffIpRestriction(await publicContext(company.server.services)));

function from(visitor, { cookie = "", headers } = {}) {
  return new Client(proxyUrl, { cookie, headers: { ...headers, "x-visitor": visitor } });
}
const statusFrom = async (visitor, client = company.admin) => (await from(visitor, client).get("/me")).status;
const restrict = (ranges, rest) =>
  from(OFFICE, company.admin).put(PATH, { enabled: true, entries: ranges.map((range) => ({ range })), ...rest });

test("the list holds from the next request, for open sign-ins, apps, pages and files", async () => {
  const [user, app] = [await company.addUser(), await addApp(company)];
  expect(await statusFrom(CAFE, user)).toBe(200);
  const rules = { enabled: true, entries: [{ range: "203.0.113.0/24", label: "Office" }] };
  expect((await from(OFFICE, company.admin).put(PATH, rules)).body).toEqual(rules);
  for (const client of [user, app]) {
    expect([await statusFrom(CAFE, client), await statusFrom(OFFICE, client)]).toEqual([403, 200]);
  }

  const visitor = from(CAFE);
  for (const path of ["/setup", "/openapi.json", "/no-such-route", `${proxyUrl}/assets/index.js`]) {
    expect((await visitor.get(path)).body).toMatchObject({ status: 403, code: "ip-blocked", address: CAFE });
  }
  expect((await visitor.post("/session", { email: user.email, password: PASSWORD })).body.code).toBe("ip-blocked");
  const page = await visitor.get(`${proxyUrl}/records/client`);
  expect(page.status).toBe(403);
  expect(page.text).toMatch(/You can’t open this from here.*アクセスできません.*198\.51\.100\.9/s);
  expect(page.text).not.toMatch(/<script|<form|Test Agency/);
  expect((await visitor.get(`${proxyUrl}/healthz`)).status).toBe(200);
  expect((await fetch(`${proxyUrl}/healthz`, { method: "HEAD", headers: visitor.headers })).status).toBe(200);

  await switchOffIpRestriction(await publicContext(company.server.services));
  expect((await from(CAFE, company.admin).get(PATH)).body).toEqual({ ...rules, enabled: false });
});

test("forwarded addresses are read from the right, in every spelling", async () => {
  await restrict([OFFICE, "2001:db8:1::/48", "192.0.2.10 - 192.0.2.20", "::ffff:192.0.2.128/121"]);
  const inside = [
    `${OFFICE}:4711`,
    `::ffff:${OFFICE}`,
    "[::ffff:cb00:7105]:80",
    "[2001:DB8:1::7]:443",
    "2001:db8:1::7",
  ];
  for (const visitor of [...inside, "192.0.2.20", "192.0.2.200", `${CAFE}, ${OFFICE}, 10.1.2.3:80`]) {
    expect([visitor, await statusFrom(visitor)]).toEqual([visitor, 200]);
  }
  for (const visitor of ["203.0.113.6", "192.0.2.21", "2001:db8:2::7", "0xcb.0.113.5", `${OFFICE}, unknown`]) {
    expect([visitor, await statusFrom(visitor)]).toEqual([visitor, 403]);
  }
  const claims = { "x-forwarded-for": OFFICE, "x-real-ip": OFFICE, forwarded: `for=${OFFICE}` };
  expect(await statusFrom(CAFE, { cookie: company.admin.cookie, headers: claims })).toBe(403);

  await restrict([OFFICE, "::/0"]);
  expect([await statusFrom("2001:db8:2::7"), await statusFrom(CAFE)]).toEqual([200, 403]);
});

test("another server applies a new list at once, and ignores the headers of a proxy that it does not trust", async () => {
  const other = await startServer({ ...company.options, trustProxy: [] });
  try {
    const there = new Client(other.url, { cookie: company.admin.cookie, headers: { "x-forwarded-for": OFFICE } });
    expect((await there.get(`${PATH}/status`)).body).toMatchObject({ address: "127.0.0.1", untrustedProxy: true });
    await restrict([OFFICE]);
    expect((await there.get("/me")).body).toMatchObject({ code: "ip-blocked", address: "127.0.0.1" });
  } finally {
    await other.stop();
  }
});

test("a save that is malformed, or would shut its author out, changes nothing", async () => {
  const before = (await company.admin.get(PATH)).body;
  for (const ranges of [[], [CAFE]]) {
    expect((await restrict(ranges)).body).toMatchObject({ status: 409, code: "would-shut-you-out", address: OFFICE });
  }
  expect((await restrict([CAFE], { namedUsers: [company.admin.id] })).status).toBe(409);
  const malformed = ["203.0.113", "010.0.0.1", "10.0.0.0/33", "10.0.0.9-10.0.0.1", "10.0.0.1-ff::", "example.com"];
  const { errors } = (await restrict(["２０３.０.１１３.５", ...malformed], { namedUsers: ["nobody"] })).body;
  expect(errors.map(({ field }) => field)).toEqual([
    ...malformed.map((_, index) => `entries[${index + 1}].range`),
    "namedUsers[0]",
  ]);
  expect((await company.admin.get(PATH)).body).toEqual(before);
});

test("a named user with two-step sign-in gets in from outside, where nobody else learns anything", async () => {
  const [roamer, unenrolled, unnamed] = [await company.addUser(), await company.addUser(), await company.addUser()];
  const [{ recoveryCodes }, others] = [await enrol(roamer), await enrol(unnamed)];
  await company.admin.must("PATCH", "/settings/sign-in-policy", { lockAfterFailures: 4 });
  await restrict([OFFICE], { namedUsers: [roamer.id, unenrolled.id] });
  const signIn = (client, { email }, password, code) => client.post("/session", { email, password, code });

  const failures = await Promise.all([
    signIn(from(CAFE), roamer, "wrong", recoveryCodes[0]),
    signIn(from(CAFE), roamer, PASSWORD),
    signIn(from(CAFE), roamer, PASSWORD, "wrong"),
    signIn(from(CAFE), unenrolled, PASSWORD),
    signIn(from(CAFE), { email: "nobody@example.com" }, PASSWORD),
    ...Array.from({ length: 4 }, () => signIn(from(CAFE), unnamed, PASSWORD, others.recoveryCodes[0])),
  ]);
  expect([...new Set(failures.map(({ text }) => text))]).toEqual([expect.stringContaining("wrong-credentials")]);
  expect((await signIn(from(OFFICE), unnamed, PASSWORD, others.recoveryCodes[0])).status).toBe(200);
  expect([await statusFrom(CAFE, unenrolled), await statusFrom(CAFE, unnamed)]).toEqual([403, 403]);
  expect((await from(CAFE).post("/password", { token: "", password: "" })).status).toBe(403);

  const away = from(CAFE);
  expect((await signIn(away, roamer, PASSWORD, recoveryCodes[0])).status).toBe(200);
  await restrict([OFFICE, "192.0.2.1"]);
  expect((await away.get("/records/client")).status).toBe(200);
  await restrict([OFFICE], { namedUsers: [] });
  expect((await away.get("/records/client")).status).toBe(403);
});

test("a flood of blocked requests leaves few entries, and does not hide a known user's", async () => {
  const user = await company.addUser();
  await restrict([OFFICE]);
  await Promise.all(Array.from({ length: 60 }, (_, index) => from(`192.0.2.${index % 30}`).get("/me")));
  await Promise.all([1, 2, 3].map(() => from("192.0.2.99", user).get("/me")));
  const entries = await company.sql("select * from audit where action = 'ip-restriction.block'");
  expect(entries.filter((entry) => entry.actor_id === null)).toHaveLength(20);
  expect(entries.filter((entry) => entry.actor_id === user.id)).toMatchObject([
    { address: "192.0.2.99", outcome: "denied" },
  ]);
});

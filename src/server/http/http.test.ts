import { get } from "node:http";
import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { useCompany } from "../../../test/company.ts";
import { BODY_LIMIT } from "./route.ts";

const company = useCompany();
const departments = async () => (await company.admin.must("GET", "/departments")).items.length;

describe("a bad body gets a 4xx that says why, and changes nothing", () => {
  const SHIFT_JIS_NAME = Buffer.concat([Buffer.from('{"name":"'), Buffer.from([0x89, 0x63]), Buffer.from('"}')]);

  test.each([
    ["cut short", '{"name": "Sales', { code: "malformed-json" }],
    ["in Shift_JIS", SHIFT_JIS_NAME, { code: "malformed-json", detail: "The body is not in UTF-8." }],
    ["with a prototype", '{"name":"Sales","__proto__":{"a":1}}', { code: "malformed-json" }],
    ["empty", "", { errors: [{ field: "name", code: "required" }] }],
    ["null", "null", { errors: [{ field: "body", code: "invalid" }] }],
    ["a list", "[]", { errors: [{ field: "body", code: "invalid" }] }],
    ["of the wrong type", '{"name":7}', { detail: "name is not valid: expected string, received number." }],
    ["with a misspelt key", '{"name":"Sales","parnet":null}', { errors: [{ field: "parnet", code: "unknown-key" }] }],
    ["with a NUL", '{"name":"Sa\\u0000les"}', { errors: [{ field: "name", code: "bad-character" }] }],
    ["with a NUL in a key", '{"\\u0000":1}', { errors: [{ field: "body", code: "bad-character" }] }],
    ["with half a character", '{"name":"\\ud83d"}', { errors: [{ field: "name", code: "bad-character" }] }],
    ["too long", `{"name":"${"a".repeat(201)}"}`, { errors: [{ field: "name", params: { limit: 200 } }] }],
    ["nested without end", `{"name":${"[".repeat(50_000)}${"]".repeat(50_000)}}`, { code: "bad-input" }],
    ["over the limit", `"${"a".repeat(BODY_LIMIT)}"`, { status: 413, code: "too-large", limit: BODY_LIMIT }],
  ])("%s", async (_, sent, problem) => {
    const headers = { "content-type": "application/json" };
    const answer = await company.admin.request("POST", "/departments", Buffer.from(sent), headers);
    expect(answer.headers.get("content-type")).toContain("application/problem+json");
    expect(answer.body).toMatchObject({ status: 400, ...problem });
    expect(await departments()).toBe(0);
  });

  test.each(["text/plain", "application/x-www-form-urlencoded", "nonsense"])("sent as %s", async (type) => {
    const answer = await company.admin.request("POST", "/departments", { name: "Sales" }, { "content-type": type });
    expect(answer.body).toMatchObject({ status: 400, code: "not-json" });
  });
});

describe("an odd address gets a 4xx", () => {
  /** `fetch` would tidy the path before sending it. */
  const statusOf = (path) =>
    new Promise((resolve, reject) => {
      const headers = { cookie: company.admin.cookie };
      get(company.url, { path, headers, agent: false }, (answer) => resolve(answer.resume().statusCode)).on(
        "error",
        reject,
      );
    });

  test.each([
    ["/api/v1/records/client/%00", 400],
    ["/api/v1/records/client/%E0%A4%A", 400],
    ["/api/v1/records/client/not-an-id", 404],
    ["/api/v1/records/__proto__", 404],
    ["/api/v1/records/client?q=%00", 400],
    ["/api/v1/records/client?q=a&q=b", 400],
    ["/api/v1/records/client?limit=1e99", 400],
    ["/api/v1/records/client?filters=%7B", 400],
    ["/api/v1/no-such-route", 404],
    ["/api", 404],
    ["/assets/no-such-file.js", 404],
    ["/assets/%00", 400],
    ["/assets/../../../package.json", 403],
    ["/assets/..%2f..%2f..%2fpackage.json", 404],
  ])("%s", async (path, status) => {
    expect(await statusOf(path)).toBe(status);
  });

  test("that is very long", async () => {
    expect(await statusOf(`/api/v1/users/${"a".repeat(2000)}`)).toBe(414);
    expect(await statusOf(`/assets/${"a".repeat(2000)}`)).toBe(404);
    expect(await statusOf(`/api/v1/me?${"a".repeat(20_000)}`)).toBe(431);
  });
});

test("a garbled cookie is no sign-in", async () => {
  for (const cookie of ["sekisho_session=%00%E0", "sekisho_session=", ";;=="]) {
    expect((await company.anonymous().request("GET", "/me", undefined, { cookie })).status).toBe(401);
  }
});

test("a request from another site is refused, though it carries the cookie", async () => {
  const add = (headers) => company.admin.request("POST", "/departments", { name: "Sales" }, headers);
  for (const headers of [
    { origin: "https://example.com" },
    { origin: "null" },
    { origin: "http://127.0.0.1:1" },
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site", origin: company.url },
  ]) {
    expect((await add(headers)).body).toMatchObject({ status: 403, code: "cross-site" });
  }
  expect(await departments()).toBe(0);
  expect((await add({ origin: company.url })).status).toBe(201);
});

test("every answer carries a strict content security policy, and no data is cached", async () => {
  for (const path of ["/me", "/no-such-route", `${company.url}/records/client`]) {
    const { headers } = await company.admin.get(path);
    const policy = headers.get("content-security-policy");
    expect(policy).toMatch(/^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
    expect(policy).not.toMatch(/unsafe|\*|https?:/);
    expect([headers.get("x-content-type-options"), headers.get("cache-control")]).toEqual(["nosniff", "no-store"]);
  }
});

test("a file that a generated client has turned into JSON is refused, with the reason", async () => {
  const { admin } = company;
  const { id } = await admin.must("POST", "/records/person", { values: { name: "Noa Finch" } });
  const attach = (filename, text) =>
    admin.request("POST", `/records/person/${id}/attachments?filename=${filename}`, Buffer.from(text), {
      "content-type": "application/json",
    });
  const bytes = Buffer.from("%PDF-1.7\n");
  for (const file of [
    new Blob([bytes]),
    bytes,
    new Uint8Array(bytes),
    bytes.toString().repeat(99),
    Readable.from([]),
  ]) {
    expect((await attach("cv.pdf", JSON.stringify(file))).body.detail).toContain("body serializer");
  }
  expect([(await attach("empty.json", "{}")).status, (await attach("cv.pdf", bytes)).status]).toEqual([201, 201]);
});

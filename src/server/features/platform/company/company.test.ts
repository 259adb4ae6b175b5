import { readFile } from "node:fs/promises";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";

const LOGO = "/settings/company/logo";
const company = useCompany();
const [png, jpeg] = await Promise.all(
  ["png", "jpg"].map((type) => readFile(new URL(`../../../../../test/fixtures/logo.${type}`, import.meta.url))),
);

/** The picture with a header that claims another height, under a valid checksum. */
function withHeight(height) {
  const bytes = Buffer.from(png);
  bytes.writeUInt32BE(height, 20);
  bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29);
  return bytes;
}

test("a change to the profile holds for everyone, and is audited by the names of what changed", async () => {
  const user = await company.addUser();
  const change = { name: "Test Agency", language: "ja", timeZone: "europe/london", currency: "gbp", phoneRegion: "GB" };
  expect((await user.patch("/settings/company", change)).status).toBe(403);
  const saved = await company.admin.must("PATCH", "/settings/company", change);
  expect(saved).toEqual({ ...change, timeZone: "Europe/London", currency: "GBP", address: "", logo: null });
  expect((await user.must("GET", "/me")).language).toBe("ja");
  expect((await user.must("GET", "/workspace")).company).toMatchObject({ timeZone: "Europe/London", currency: "GBP" });
  expect(await company.sql("select fields from audit where action = 'company-profile.edit'")).toEqual([
    { fields: ["language", "timeZone", "currency", "phoneRegion"] },
  ]);
});

test("a time zone is stored under a name that the database knows", async () => {
  const { timeZone } = await company.admin.must("PATCH", "/settings/company", { timeZone: "JST" });
  expect(timeZone).toBe("Asia/Tokyo");
});

test.each([
  { name: " " },
  { timeZone: "+09:00" },
  { currency: "ABC" },
  { currency: "" },
  { phoneRegion: "ZZ" },
  { logo: "x" },
])("%j is refused by the name of its field", async (change) => {
  const { status, body } = await company.admin.patch("/settings/company", change);
  expect([status, body.errors.map(({ field }) => field)]).toEqual([400, Object.keys(change)]);
});

test("the logo is kept as it was sent, outlasts other changes and can be removed", async () => {
  for (const [bytes, type] of [
    [png, "image/png"],
    [jpeg, "image/jpeg"],
  ]) {
    await company.admin.must("PUT", LOGO, bytes);
    await company.admin.must("PATCH", "/settings/company", { address: type });
    const answer = await company.admin.get(LOGO);
    expect([answer.headers.get("content-type"), answer.bytes]).toEqual([type, bytes]);
  }
  await company.admin.must("DELETE", LOGO);
  expect((await company.admin.get(LOGO)).status).toBe(404);
});

test.each([
  ["nothing", Buffer.alloc(0), "not-a-picture"],
  ["an SVG", Buffer.from("<svg xmlns='http://www.w3.org/2000/svg'/>"), "not-a-picture"],
  ["half a PNG", png.subarray(0, png.length >> 1), "not-a-picture"],
  ["a JPEG without its end", jpeg.subarray(0, -10), "not-a-picture"],
  ["a PNG with fewer pixels than it claims", withHeight(41), "not-a-picture"],
  ["a huge PNG", withHeight(100_000), "logo-too-wide"],
  ["a file of over 1 MB", Buffer.concat([png, Buffer.alloc(1024 * 1024)]), "too-large"],
])("%s is no logo", async (_, bytes, code) => {
  expect((await company.admin.put(LOGO, bytes)).body.code).toBe(code);
});

import { describe, expect, test } from "vitest";
import { PASSWORD, useCompany } from "../../../../../test/company.ts";
import { NOBODYS_ID } from "../../../../../test/route-table.ts";
import { useSmtp } from "../../../../../test/smtp.ts";
import { addDays, today } from "../../../../model/time.ts";

const company = useCompany();
const smtp = useSmtp();
const change = (user, body, by = company.admin) => by.patch(`/users/${user.id}`, body);

test("a new user joins the Users group, and no answer holds a password or its hash", async () => {
  const [first, second] = [await company.addDepartment("First"), await company.addDepartment("Second")];
  const given = { name: " Nao ", email: "nao@example.com", password: PASSWORD, departments: [second, first, second] };
  const { status, body } = await company.admin.post("/users", given);
  expect(status).toBe(201);
  expect(body).toMatchObject({ name: "Nao", type: "standard", active: true, departments: [second, first] });
  expect((await company.admin.must("GET", "/groups/users")).members).toContainEqual({ user: body.id });
  expect((await company.admin.get("/users")).text).not.toMatch(/argon2|plum blossom/);
});

test.each([
  [{ name: " " }, 400, "name", "required"],
  [{ name: "a\0b" }, 400, "name", "bad-character"],
  [{ email: "nobody" }, 400, "email", "not-an-email"],
  [{ email: "ADMIN@example.com" }, 409, "email", "taken"],
  [{ password: "short" }, 400, "password", "too-short"],
  [{ type: "root" }, 400, "type", "not-an-option"],
  [{ departments: [NOBODYS_ID] }, 400, "departments[0]", "unknown-department"],
  [{ startDate: "2027-02-30" }, 400, "startDate", "not-a-date"],
  [{ startDate: "2027-04-02", endDate: "2027-04-01" }, 400, "endDate", "ends-before-start"],
  [{ kind: "app" }, 400, "kind", "unknown-key"],
])("%j is refused, and nobody is added", async (given, status, field, code) => {
  const { total } = await company.admin.must("GET", "/users");
  const answer = await company.admin.post("/users", { name: "Bad", email: "bad@example.com", ...given });
  expect(answer.body).toMatchObject({ status, errors: [{ field, code }] });
  expect((await company.admin.must("GET", "/users")).total).toBe(total);
});

test("a change names only what it changes, and a stale one is refused", async () => {
  const user = await company.addUser({ startDate: "2020-01-01" });
  expect((await change(user, { name: "Renamed", version: 1 })).body).toMatchObject({
    startDate: "2020-01-01",
    version: 2,
  });
  expect((await change(user, { name: "Late", version: 1 })).body).toMatchObject({ status: 409, code: "stale-version" });
  expect((await change(user, { endDate: "2019-12-31" })).body.errors).toMatchObject([{ code: "ends-before-start" }]);
  expect((await change({ id: "no-such-id" }, {})).status).toBe(404);
});

test("a user has access from their first day to their last, by the company's calendar", async () => {
  const user = await company.addUser();
  // Two days ahead stays ahead even if midnight passes during the test.
  const day = (offset) => addDays(today("Asia/Tokyo"), offset);
  for (const [startDate, endDate, status] of [
    [day(2), null, 401],
    [null, day(-1), 401],
    [day(0), day(1), 200],
    [null, "9999-12-31", 200],
  ]) {
    await change(user, { startDate, endDate });
    expect((await user.get("/records/client")).status, `${startDate} to ${endDate}`).toBe(status);
  }
});

test("an invitation for someone who starts in a month lasts into their first week", async () => {
  const startDate = addDays(today("Asia/Tokyo"), 30);
  const { id } = await company.admin.must("POST", "/users", { name: "Later", email: "later@example.com", startDate });
  const { expiresAt } = await company.admin.must("POST", `/users/${id}/password-link`);
  expect(new Date(expiresAt) - new Date(`${startDate}T00:00+09:00`)).toBeGreaterThan(6 * 86_400_000);

  await company.admin.must("PUT", "/settings/smtp", smtp.settings);
  await company.admin.must("POST", `/users/${id}/password-mail`);
  await expect.poll(() => smtp.received[0]?.text).toContain("Please keep it until your first day");
});

test("deactivating ends sign-ins and links for good, and signing out everywhere ends sign-ins", async () => {
  const user = await company.addUser();
  const { url } = await company.admin.must("POST", `/users/${user.id}/password-link`);
  await change(user, { active: false });
  expect((await company.anonymous().post("/session", { email: user.email, password: PASSWORD })).status).toBe(401);
  await change(user, { active: true });
  expect((await user.get("/me")).status).toBe(401);
  const redeemed = await company.anonymous().post("/password", { token: url.split("#")[1], password: PASSWORD });
  expect(redeemed.body.code).toBe("link-expired");

  const again = await company.signIn(user.email);
  await company.admin.must("DELETE", `/users/${user.id}/sessions`);
  expect((await again.get("/me")).status).toBe(401);
});

describe("the last administrator", () => {
  test.each([{ type: "standard" }, { active: false }, { endDate: "2999-01-01" }, { startDate: "2999-01-01" }])(
    "cannot be given %j, even beside one who has an end date",
    async (given) => {
      await company.admin.must("POST", "/users", {
        name: "Temporary",
        email: `${Object.keys(given)}@example.com`,
        type: "admin",
        endDate: "2999-01-01",
      });
      expect((await change(company.admin, given)).body).toMatchObject({ status: 409, code: "last-administrator" });
      expect((await company.admin.get("/users")).status).toBe(200);
    },
  );

  test("steps down only for one who has chosen a password", async () => {
    const heir = await company.admin.must("POST", "/users", { name: "Heir", email: "heir@example.com", type: "admin" });
    const { url } = await company.admin.must("POST", `/users/${heir.id}/password-link`);
    for (const given of [{ type: "standard" }, { active: false }, { endDate: "2999-01-01" }]) {
      expect((await change(company.admin, given)).body.code).toBe("last-administrator");
    }
    await company.anonymous().must("POST", "/password", { token: url.split("#")[1], password: PASSWORD });
    expect((await change(company.admin, { endDate: "2999-01-01" })).status).toBe(200);
    expect((await change(heir, { active: false })).body.code).toBe("last-administrator");
    await change(company.admin, { endDate: null });
    expect((await change(heir, { active: false })).status).toBe(200);
  });

  test("remains when two demote each other at once", async () => {
    const pair = [company.admin, await company.addUser({ type: "admin" })];
    for (let round = 0; round < 5; round++) {
      const answers = await Promise.all(pair.map((by, index) => change(pair[1 - index], { type: "standard" }, by)));
      const statuses = answers.map(({ status }) => status);
      expect(statuses.toSorted()).toEqual([200, 403]);
      const winner = statuses.indexOf(200);
      expect((await change(pair[1 - winner], { type: "admin" }, pair[winner])).status).toBe(200);
    }
  });
});

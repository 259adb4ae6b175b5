import { describe, expect, test } from "vitest";
import { PASSWORD, useCompany } from "../../../../../test/company.ts";
import { hashToken } from "../../../core/tokens.ts";

const company = useCompany({ trustProxy: ["127.0.0.1"] });
const attempt = (email, password, headers) =>
  company.anonymous().request("POST", "/session", { email, password }, headers);
const statusOf = async (client) => (await client.get("/me")).status;
const setPolicy = (policy) => company.admin.must("PATCH", "/settings/sign-in-policy", policy);
const auditOf = async ({ id }) =>
  (await company.sql("select * from audit where actor_id = $1 order by id", [id])).map((entry) =>
    [entry.action, entry.outcome, entry.detail.reason].filter(Boolean).join(" "),
  );

describe("a sign-in", () => {
  test("is stored hashed, like its password, and is worthless once ended", async () => {
    const user = await company.addUser();
    const { cookie } = user;
    const [stored] = await company.sql(
      "select token_hash, password_hash from sessions join users u on u.id = user_id where u.id = $1",
      [user.id],
    );
    expect(stored).toEqual({
      token_hash: hashToken(cookie.split("=")[1]),
      password_hash: expect.stringMatching(/^\$argon2id\$v=19\$m=19456,t=2/),
    });
    await user.must("DELETE", "/session");
    expect(await statusOf(Object.assign(user, { cookie }))).toBe(401);
    expect(await auditOf(user)).toEqual(["session.sign-in allowed", "session.sign-out allowed"]);
  });

  test("has an HttpOnly, SameSite cookie, which is Secure under HTTPS", async () => {
    const { email } = company.admin;
    const plain = (await attempt(email.toUpperCase(), PASSWORD)).headers;
    expect(plain.get("set-cookie")).toMatch(/; Max-Age=604800; Path=\/; HttpOnly; SameSite=Strict$/);
    expect(plain.get("strict-transport-security")).toBeNull();
    const secure = (await attempt(email, PASSWORD, { "x-forwarded-proto": "https" })).headers;
    expect(secure.get("set-cookie")).toContain("; Secure");
    expect(secure.get("strict-transport-security")).toContain("max-age");
  });

  test("ends when idle or old, is kept alive by use, and is not revived by a longer time-out", async () => {
    const user = await company.addUser();
    const age = (column, by) =>
      company.sql(`update sessions set ${column} = ${column} - $1::interval where user_id = $2`, [by, user.id]);
    for (const _ of [1, 2]) {
      await age("last_seen_at", "7 hours");
      expect(await statusOf(user)).toBe(200);
    }
    await age("last_seen_at", "9 hours");
    expect(await statusOf(user)).toBe(401);
    await setPolicy({ idleMinutes: 10_080 });
    expect(await statusOf(user)).toBe(401);

    const again = await company.signIn(user.email);
    await age("created_at", "7 days 1 minute");
    expect(await statusOf(again)).toBe(401);
  });

  test("is listed to its own user, who alone can end it", async () => {
    const user = await company.addUser();
    const [second, third] = [await company.signIn(user.email), await company.signIn(user.email)];
    const { items } = await second.must("GET", "/me/sessions");
    expect(items).toHaveLength(3);
    const { id } = items.find((each) => each.current);
    expect((await company.admin.delete(`/me/sessions/${id}`)).status).toBe(404);
    await user.must("DELETE", `/me/sessions/${id}`);
    expect([await statusOf(second), await statusOf(third)]).toEqual([401, 200]);
    await user.must("DELETE", "/me/sessions?except=current");
    expect([await statusOf(third), await statusOf(user)]).toEqual([401, 200]);
  });
});

describe("failed attempts", () => {
  test("look the same for a known, an unknown and a deactivated address, up to the lock and past it", async () => {
    await setPolicy({ lockAfterFailures: 3 });
    const [known, left] = [await company.addUser(), await company.addUser()];
    await company.admin.must("PATCH", `/users/${left.id}`, { active: false });
    const answersTo = async (email, password) => {
      const answers = await Promise.all(Array.from({ length: 6 }, () => attempt(email, password)));
      return answers.map(({ status, body, headers }) => `${status} ${body.code} ${headers.has("retry-after")}`).sort();
    };
    const expected = [...Array(3).fill("401 wrong-credentials false"), ...Array(3).fill("429 too-fast true")];
    expect(await answersTo(known.email, "wrong")).toEqual(expected);
    expect(await answersTo("nobody@example.com", "wrong")).toEqual(expected);
    expect(await answersTo(left.email, PASSWORD)).toEqual(expected);

    expect((await attempt(known.email, PASSWORD)).status).toBe(429);
    expect(await statusOf(known)).toBe(200);
    expect((await auditOf(known)).slice(1).sort()).toEqual([
      "session.sign-in denied too-fast",
      ...Array(3).fill("session.sign-in denied wrong-credentials"),
    ]);
    expect(JSON.stringify(await company.sql("select * from audit"))).not.toContain("nobody@");
  });

  test("lock for the whole period from the last one, or until an administrator unlocks", async () => {
    const user = await company.addUser();
    const lock = async () => (await company.admin.must("GET", `/users/${user.id}/sign-in`)).lockedUntil;
    const pass = (minutes) => company.sql("update throttles set until = until - make_interval(mins => $1)", [minutes]);
    const fail = (times) => Promise.all(Array.from({ length: times }, () => attempt(user.email, "wrong")));
    await fail(2);
    expect(await lock()).toBeNull();
    await pass(10);
    await fail(1);
    await pass(10);
    expect(await lock()).not.toBeNull();
    await pass(6);
    expect((await attempt(user.email, PASSWORD)).status).toBe(200);

    await fail(3);
    await company.admin.must("DELETE", `/users/${user.id}/lock`);
    expect((await attempt(user.email, PASSWORD)).status).toBe(200);
  });

  test("from one network are limited whichever addresses they try", async () => {
    const from = (address) => attempt(company.admin.email, PASSWORD, { "x-forwarded-for": address });
    await attempt("first@example.com", "wrong", { "x-forwarded-for": "2001:db8:1:1::1" });
    await company.sql("update throttles set attempts = 100 where key like 'sign-in-from:2001%'");
    expect([(await from("2001:db8:1:1::2")).status, (await from("2001:db8:1:2::1")).status]).toEqual([429, 200]);
  });
});

describe("a password", () => {
  test("is changed with the current one, to the policy's length, which ends other sign-ins", async () => {
    const user = await company.addUser();
    const elsewhere = await company.signIn(user.email);
    const change = (current, password) => user.put("/me/password", { current, password });
    await setPolicy({ minPasswordLength: 12 });
    expect((await change("wrong", "long enough now")).body.errors).toMatchObject([{ field: "current" }]);
    expect((await change(PASSWORD, "eleven char")).body.errors).toMatchObject([{ params: { limit: 12 } }]);
    expect((await change(PASSWORD, "ｆｕｌｌ width letters")).status).toBe(204);
    expect([await statusOf(user), await statusOf(elsewhere)]).toEqual([200, 401]);
    expect((await attempt(user.email, PASSWORD)).status).toBe(401);
    expect((await attempt(user.email, "full width letters")).status).toBe(200);
    expect(await auditOf(user)).toEqual(
      expect.arrayContaining(["user.password denied wrong-password", "user.password allowed"]),
    );
  });

  test("is set by a link that works once, until it expires or is replaced", async () => {
    const user = await company.addUser();
    const newLink = async () =>
      new URL((await company.admin.must("POST", `/users/${user.id}/password-link`)).url).hash.slice(1);
    const use = async (token, password = "chosen by the link") =>
      (await company.anonymous().post("/password", { token, password })).body.code;
    const [replaced, token] = [await newLink(), await newLink()];
    expect(JSON.stringify(await company.sql("select * from password_links"))).not.toContain(token);
    expect(await use(replaced)).toBe("link-expired");
    expect(await use(token, "short")).toBe("bad-input");
    expect([await use(token), await use(token)]).toEqual([undefined, "link-expired"]);
    expect(await statusOf(user)).toBe(401);
    expect((await attempt(user.email, "chosen by the link")).status).toBe(200);

    const late = await newLink();
    await company.sql("update password_links set expires_at = now() - interval '1 minute'");
    expect(await use(late)).toBe("link-expired");
  });
});

test("a policy that would let nobody work is refused", async () => {
  const { body } = await company.admin.patch("/settings/sign-in-policy", { idleMinutes: 0, lockAfterFailures: 0 });
  expect(body.errors.map(({ field }) => field).sort()).toEqual(["idleMinutes", "lockAfterFailures"]);
});

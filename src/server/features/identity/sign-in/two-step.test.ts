import { expect, test } from "vitest";
import { addApp } from "../../../../../test/apps.ts";
import { Client } from "../../../../../test/client.ts";
import { PASSWORD, useCompany } from "../../../../../test/company.ts";
import { codeFor, enrol } from "../../../../../test/two-step.ts";
import { publicContext } from "../../../core/context.ts";
import { createLog } from "../../../core/log.ts";
import { startServer } from "../../../server.ts";
import { recoverAdministrator } from "../../platform/setup/recover.ts";

const company = useCompany();
const setPolicy = (policy) => company.admin.must("PATCH", "/settings/sign-in-policy", policy);

async function outcome({ email }, code, password = PASSWORD) {
  const { status, body } = await company.anonymous().post("/session", { email, password, code });
  return status === 200 ? "in" : body.code;
}

test("turning it on takes the password and a first code, and ends other sign-ins", async () => {
  const user = await company.addUser();
  const elsewhere = await company.signIn(user.email);
  expect((await user.post("/me/two-step", { password: "wrong" })).status).toBe(400);
  const { secret, uri } = await user.must("POST", "/me/two-step", { password: PASSWORD });
  expect(uri).toMatch(new RegExp(`^otpauth://totp/Test%20Agency:user.*secret=${secret}`));
  expect((await user.post("/me/two-step/turn-on", { code: codeFor(secret, 600) })).status).toBe(400);
  expect(await outcome(user)).toBe("in");

  const { recoveryCodes } = await user.must("POST", "/me/two-step/turn-on", { code: codeFor(secret) });
  expect([(await user.get("/me")).status, (await elsewhere.get("/me")).status]).toEqual([200, 401]);
  expect((await user.post("/me/two-step", { password: PASSWORD })).body.code).toBe("two-step-on");
  const stored = JSON.stringify(await company.sql("select * from two_step"));
  for (const each of [secret, recoveryCodes[0].replaceAll("-", "")]) expect(stored).not.toContain(each);
});

test("a code and a recovery code each work once, even when sent twice at the same moment", async () => {
  const user = await company.addUser();
  const { secret, recoveryCodes } = await enrol(user);
  const next = codeFor(secret, 30);
  expect(await outcome(user)).toBe("code-required");
  expect(await outcome(user, next, "wrong")).toBe("wrong-credentials");
  for (const code of [`${next.slice(0, 3)} ${next.slice(3)}`, recoveryCodes[0].toUpperCase()]) {
    expect((await Promise.all([outcome(user, code), outcome(user, code)])).sort()).toEqual(["in", "wrong-code"]);
  }
  expect((await user.get("/me/two-step")).body).toEqual({ enabled: true, required: false, recoveryCodesLeft: 9 });

  const both = (code) => ({ password: PASSWORD, code });
  const renewed = await user.must("POST", "/me/two-step/recovery-codes", both(recoveryCodes[1]));
  expect((await user.post("/me/two-step/turn-off", both(recoveryCodes[2]))).status).toBe(400);
  await user.must("POST", "/me/two-step/turn-off", both(renewed.recoveryCodes[0]));
  expect(await outcome(user)).toBe("in");
});

test("wrong codes lock the account, and a new password does not buy more guesses", async () => {
  await setPolicy({ lockAfterFailures: 3 });
  const user = await company.addUser();
  const { recoveryCodes } = await enrol(user);
  for (const guess of ["a", "b", "c"]) expect(await outcome(user, guess)).toBe("wrong-code");
  await company.admin.must("PATCH", `/users/${user.id}`, { password: PASSWORD });
  expect(await outcome(user, recoveryCodes[0])).toBe("too-fast");
  await company.admin.must("DELETE", `/users/${user.id}/lock`);
  expect(await outcome(user, recoveryCodes[0])).toBe("in");
});

test("an administrator resets it, and so does the command on the server", async () => {
  const resets = [
    (user) => company.admin.must("DELETE", `/users/${user.id}/two-step`),
    async (user) => recoverAdministrator(await publicContext(company.server.services), user.email),
  ];
  for (const reset of resets) {
    const user = await company.addUser();
    await enrol(user);
    expect((await company.admin.get(`/users/${user.id}/sign-in`)).body.twoStep).toBe(true);
    await reset(user);
    expect((await user.get("/me")).status).toBe(401);
    expect(await outcome(user)).toBe("in");
  }
});

test("a server with another secret key says so, and still takes a recovery code", async () => {
  const user = await company.addUser();
  const { secret, recoveryCodes } = await enrol(user);
  const other = await startServer({
    ...company.options,
    log: createLog("silent"),
    secretKey: "not the key in the data folder",
  });
  try {
    const signIn = (code) => new Client(other.url).post("/session", { email: user.email, password: PASSWORD, code });
    expect((await signIn(codeFor(secret, 30))).body).toMatchObject({ status: 503, code: "wrong-secret-key" });
    expect((await signIn(recoveryCodes[0])).status).toBe(200);
  } finally {
    await other.stop();
  }
});

test("those who must use it can do nothing else until they do, in sign-ins already open too", async () => {
  const { admin } = company;
  const [user, app] = [await company.addUser(), await addApp(company)];
  const codeOf = async (client) => (await client.get("/workspace")).body.code;
  await setPolicy({ twoStepRequired: "administrators" });
  expect([await codeOf(admin), await codeOf(user)]).toEqual(["two-step-required", undefined]);
  expect((await admin.patch("/settings/sign-in-policy", { twoStepRequired: "nobody" })).status).toBe(403);

  await enrol(admin);
  await setPolicy({ twoStepRequired: "everyone" });
  expect([await codeOf(admin), await codeOf(user), await codeOf(app)]).toEqual([
    undefined,
    "two-step-required",
    undefined,
  ]);
  const { recoveryCodes } = await enrol(user);
  expect(await codeOf(user)).toBeUndefined();
  await user.must("POST", "/me/two-step/turn-off", { password: PASSWORD, code: recoveryCodes[0] });
  expect(await codeOf(user)).toBe("two-step-required");
});

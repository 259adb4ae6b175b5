import { expect, test, vi } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { SMTP_PASSWORD, Smtp, useSmtp } from "../../../../../test/smtp.ts";
import { finished } from "../../../../../test/tasks.ts";

const company = useCompany({ publicUrl: "https://sekisho.example.com" });
const smtp = useSmtp();
const tryOut = (change) => company.admin.post("/settings/smtp/test", { ...smtp.settings, ...change });
const forgot = (email) => company.anonymous().post("/forgot-password", { email });
const tokenIn = (mail) => /^https:\/\/sekisho\.example\.com\/set-password#(\S+)$/m.exec(mail.text)[1];
const choose = (token) => company.anonymous().post("/password", { token, password: "a brand new password" });

test("without a server, no link is promised", async () => {
  expect((await forgot("admin@example.com")).body).toEqual({ ready: false });
  expect((await company.admin.post(`/users/${company.admin.id}/password-mail`)).body.code).toBe("smtp-not-set-up");
});

test("the test button tells a working server from a wrong password, a missing STARTTLS and a closed port", async () => {
  const closed = await new Smtp().start();
  await closed.stop();
  expect((await tryOut()).body).toEqual({ sent: true, to: "admin@example.com" });
  expect((await tryOut({ password: "wrong" })).body).toMatchObject({ sent: false, reply: "535 Wrong password" });
  expect((await tryOut({ security: "starttls" })).body.sent).toBe(false);
  expect((await tryOut(closed.settings)).body).toMatchObject({
    sent: false,
    reply: expect.stringContaining("ECONNREFUSED"),
  });
  expect(smtp.received).toMatchObject([{ greeting: "sekisho.example.com" }]);
  expect((await company.admin.must("GET", "/mail/status")).ready).toBe(false);
});

test.each(["tls", "starttls"])(
  "with %s, a server whose certificate is not trusted gets no password",
  async (security) => {
    const onAuth = vi.fn();
    const untrusted = await new Smtp().start({ secure: security === "tls", disabledCommands: [], onAuth });
    const { body } = await tryOut({ ...untrusted.settings, security });
    await untrusted.stop();
    expect(body).toMatchObject({ sent: false, reply: expect.stringContaining("certificate") });
    expect(onAuth).not.toHaveBeenCalled();
  },
);

test("the password is sealed, never sent back, and kept only for the same server", async () => {
  const { password, ...server } = smtp.settings;
  expect(await company.admin.must("PUT", "/settings/smtp", smtp.settings)).toEqual({
    server: { ...server, hasPassword: true },
  });
  expect(JSON.stringify(await company.sql("select * from settings, audit"))).not.toContain(SMTP_PASSWORD);
  await company.admin.must("PUT", "/settings/smtp", { ...server, from: "hello@example.com" });
  expect((await tryOut({ password: undefined })).body.sent).toBe(true);
  for (const change of [{ host: "localhost" }, { user: "other" }, { security: "starttls" }]) {
    const answers = [
      await tryOut({ ...change, password: undefined }),
      await company.admin.put("/settings/smtp", { ...server, ...change }),
    ];
    for (const { body } of answers)
      expect(body.errors).toMatchObject([{ field: "password", code: "smtp-password-needed" }]);
  }
});

test("an invitation goes by mail in the user's language, and its token is stored nowhere", async () => {
  const { id } = await company.admin.must("POST", "/users", {
    name: "髙木",
    email: "takagi@example.com",
    language: "ja",
  });
  const task = await company.admin.must("POST", `/users/${id}/password-mail`);
  expect((await finished(company.admin, task.id)).state).toBe("done");
  const [mail] = smtp.received;
  expect(mail).toMatchObject({ recipients: ["takagi@example.com"], subject: "Sekishoへのご招待" });
  expect(JSON.stringify(await company.sql("select * from tasks, password_links, audit"))).not.toContain(tokenIn(mail));
  expect((await choose(tokenIn(mail))).body).toEqual({ email: "takagi@example.com" });

  const gone = await company.admin.must("POST", "/users", { name: "Gone", email: "nobody@example.com" });
  const refused = await company.admin.must("POST", `/users/${gone.id}/password-mail`);
  expect(await finished(company.admin, refused.id)).toMatchObject({
    state: "failed",
    problem: { code: "smtp-failed" },
  });
});

test("a forgotten password gets the same answers for any address, and a link only for an active user", async () => {
  const [user, left] = [await company.addUser(), await company.addUser()];
  await company.admin.must("PATCH", `/users/${left.id}`, { active: false });
  const answers = [
    await forgot("unknown@example.com"),
    await forgot(left.email),
    await forgot(user.email.toUpperCase()),
  ];
  expect(answers.map(({ status, text }) => [status, text])).toEqual(Array(3).fill([202, '{"ready":true}']));
  await expect.poll(() => smtp.received).toMatchObject([{ recipients: [user.email] }]);
  expect(await company.sql("select input from tasks where kind = 'forgotten-password'")).toEqual([{ input: {} }]);
  const token = tokenIn(smtp.received[0]);
  expect([(await choose(token)).status, (await choose(token)).status, (await user.get("/me")).status]).toEqual([
    200, 400, 401,
  ]);

  for (const email of [user.email, "unknown@example.com"]) {
    expect([(await forgot(email)).status, (await forgot(email)).status, (await forgot(email)).status]).toEqual([
      202, 202, 429,
    ]);
  }
});

import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { useSmtp } from "../../../../../test/smtp.ts";
import { finished } from "../../../../../test/tasks.ts";
import { CLIENT_SECRET, useTokenEndpoint } from "../../../../../test/token-endpoint.ts";
import { tokenUrlOf } from "./sign-in.ts";

const company = useCompany();
const smtp = useSmtp();
const endpoint = useTokenEndpoint();

/** Always with the endpoint on loopback, so that no provider is ever asked. */
const settings = (provider, more = {}, oauth = {}) => ({
  ...smtp.settings,
  password: undefined,
  oauth: { provider, clientId: "app", tenant: "agency.example", tokenUrl: endpoint.url, ...oauth },
  clientSecret: CLIENT_SECRET,
  ...more,
});
const save = (...given) => company.admin.must("PUT", "/settings/smtp", settings(...given));
const tryOut = async (...given) => (await company.admin.post("/settings/smtp/test", settings(...given))).body;

async function queueMail() {
  const person = await company.admin.create("person", { name: "Ann" });
  const draft = { to: ["ann@example.com"], subject: "Hi", body: "" };
  return (await company.admin.must("POST", `/records/person/${person.id}/mail`, draft)).id;
}
const sendMail = async () => finished(company.admin, await queueMail());

test("each provider has its usual token endpoint", () => {
  expect(["microsoft", "google"].map((provider) => tokenUrlOf({ provider, tenant: "t" }))).toEqual([
    "https://login.microsoftonline.com/t/oauth2/v2.0/token",
    "https://oauth2.googleapis.com/token",
  ]);
});

test("Microsoft's token is used until it runs out or is refused, and is then renewed", async () => {
  await save("microsoft");
  await sendMail();
  await sendMail();
  smtp.revoked = ["token-1"];
  endpoint.more = { expires_in: 30 };
  await sendMail();
  await sendMail();
  expect(smtp.signIns).toEqual(["token-1", "token-1", "token-1", "token-2", "token-3"]);
  expect(smtp.received).toHaveLength(4);
  expect(endpoint.requests[0]).toEqual({
    grant_type: "client_credentials",
    client_id: "app",
    client_secret: CLIENT_SECRET,
    scope: "https://outlook.office365.com/.default",
  });
});

test("Google's refresh token is replaced when a new one is issued, and no secret is stored or shown in the clear", async () => {
  const shown = await save("google", { refreshToken: "refresh-old" });
  endpoint.more = { refresh_token: "refresh-new", expires_in: 0 };
  await sendMail();
  await sendMail();
  expect(endpoint.requests).toMatchObject([
    { grant_type: "refresh_token", refresh_token: "refresh-old" },
    { refresh_token: "refresh-new" },
  ]);
  expect(JSON.stringify(shown)).not.toMatch(/sealed|secret|refresh/i);
  const stored = await company.sql("select value::text from settings union all select detail::text from audit");
  expect(JSON.stringify(stored)).not.toMatch(/client's secret|refresh-|token-\d/);
});

test("stored secrets go only where they were entered for", async () => {
  await save("google", { refreshToken: "refresh" });
  const kept = { clientSecret: undefined };
  expect((await tryOut("google", { ...kept, messagesPerMinute: 5 })).sent).toBe(true);
  for (const [more, oauth] of [
    [{ host: "localhost" }],
    [{}, { tokenUrl: `${endpoint.url}/other` }],
    [{}, { clientId: "b" }],
  ])
    expect((await tryOut("google", { ...kept, ...more }, oauth)).errors).toMatchObject([
      { code: "smtp-secret-needed" },
    ]);
  expect((await tryOut("google", {}, { tokenUrl: endpoint.url.replace("http", "ftp") })).errors).toMatchObject([
    { field: "oauth.tokenUrl" },
  ]);
  expect((await tryOut("microsoft", {}, { tenant: "" })).errors).toMatchObject([{ field: "oauth.tenant" }]);
  expect(endpoint.requests).toHaveLength(1);
});

test("a refusal by the token endpoint is explained, and its being down only puts mail off", async () => {
  expect(await tryOut("microsoft", { clientSecret: "mistyped" })).toMatchObject({
    sent: false,
    reply: "The token endpoint gave no token (invalid_client: … is wrong).",
  });
  await save("microsoft");
  endpoint.status = 503;
  const id = await queueMail();
  await expect
    .poll(async () => (await company.admin.must("GET", `/mail/results/${id}`)).items)
    .toMatchObject([{ state: "queued", reason: "put-off", cause: "sign-in" }]);
  await company.admin.must("POST", `/tasks/${id}/cancel`);
});

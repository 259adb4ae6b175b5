import { beforeEach, expect, onTestFinished, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { reply, Smtp, useSmtp } from "../../../../../test/smtp.ts";
import { finished } from "../../../../../test/tasks.ts";
import { startServer } from "../../../server.ts";

const company = useCompany();
const smtp = useSmtp();
const LETTER = { subject: "Hi", body: "" };

beforeEach(() => company.admin.must("PUT", "/settings/smtp", smtp.settings));

async function useServer(options) {
  const other = await new Smtp().start(options);
  onTestFinished(() => other.stop());
  await company.admin.must("PUT", "/settings/smtp", other.settings);
  return other;
}

async function mail(draft) {
  const { id } = await company.admin.create("person", { name: "Ann" });
  return (await company.admin.must("POST", `/records/person/${id}/mail`, { ...LETTER, ...draft })).id;
}

async function bulk(names) {
  const people = await Promise.all(
    names.map((name) => company.admin.create("person", { name, email: `${name}@example.com` })),
  );
  const draft = { ...LETTER, search: { ids: people.map(({ id }) => id) }, to: "{{email}}" };
  return (await company.admin.must("POST", "/records/person/bulk-email", draft)).id;
}

const results = (id) => company.admin.must("GET", `/mail/results/${id}`);
const envelopes = (server = smtp) => server.received.map(({ recipients }) => recipients.join());
const hurry = (id) => company.sql("update tasks set due_at = now() where id = $1", [id]);

/** The results, once the task is waiting. */
async function waiting(id) {
  const read = () => company.sql("select from tasks where id = $1 and state = 'queued' and due_at > now()", [id]);
  await expect.poll(read).toHaveLength(1);
  return results(id);
}

test.each([false, true])(
  "exactly the recipients who were put off are tried again (no pipelining: %s)",
  async (hidePIPELINING) => {
    const server = await useServer({ hidePIPELINING });
    server.isBusy = true;
    const id = await mail({ to: ["busy@example.com"], cc: ["nobody@example.com", "cc@example.com"] });
    expect((await waiting(id)).items).toMatchObject([{ state: "queued", cause: "partly-sent" }]);
    server.isBusy = false;
    await hurry(id);
    await finished(company.admin, id);
    expect(envelopes(server)).toEqual(["cc@example.com", "busy@example.com"]);
    expect(server.received[1].messageId).toBe(server.received[0].messageId);
    expect((await results(id)).items).toMatchObject([{ state: "sent", reason: "partly-refused", code: 550 }]);
  },
);

test("a message that one recipient has stays sent when the rest is cancelled", async () => {
  smtp.isBusy = true;
  const id = await mail({ to: ["busy@example.com"], cc: ["cc@example.com"] });
  await waiting(id);
  await company.admin.must("POST", `/tasks/${id}/cancel`);
  await finished(company.admin, id);
  expect((await results(id)).items).toMatchObject([{ state: "sent", reason: "partly-refused" }]);
});

test("a line that drops before the end of the message is tried again", async () => {
  const server = await useServer({
    onData(stream) {
      stream.once("data", () => {
        for (const connection of server.server.connections) connection._socket.destroy();
      });
    },
  });
  const files = [{ name: "big.bin", content: Buffer.alloc(10 * 2 ** 20).toString("base64") }];
  const id = await mail({ to: ["ann@example.com"], files });
  expect((await waiting(id)).items).toMatchObject([{ state: "queued", reason: "unreachable" }]);
  await company.admin.must("PUT", "/settings/smtp", smtp.settings);
  await hurry(id);
  expect(await finished(company.admin, id)).toMatchObject({ sent: 1 });
});

test.each([
  [421, "4.4.2 Message submission rate for this client has exceeded the configured limit", "onSender", "server-busy"],
  [550, "5.4.5 Daily user sending limit exceeded", "onSender", "daily-limit"],
  [550, "5.4.5 Daily user sending limit exceeded", "onRecipient", "daily-limit"],
])("%i %s (%s) pauses a mailing, which goes on later", async (code, text, hook, reason) => {
  smtp[hook] = () => (smtp.received.length >= 2 ? reply(code, text) : undefined);
  const id = await bulk(["a", "b", "c", "d", "e"]);
  const { pause, items } = await waiting(id);
  expect([pause.reason, smtp.signIns.length]).toEqual([reason, 1]);
  expect(items.map(({ state }) => state)).toEqual(["sent", "sent", "queued", "queued", "queued"]);

  // However often it has had to wait, it is not taken for a task that keeps crashing.
  await company.sql("update tasks set attempt = attempt + 50, waits = waits + 50 where id = $1", [id]);
  smtp[hook] = undefined;
  await hurry(id);
  expect(await finished(company.admin, id)).toMatchObject({ state: "done", sent: 5 });
  expect([new Set(envelopes()).size, envelopes().length, smtp.signIns.length]).toEqual([5, 5, 2]);
  expect(await results(id)).not.toHaveProperty("pause");
});

test("a mailing fails once a limit has held it up for three days", async () => {
  smtp.onSender = () => reply(421, "Busy");
  const id = await bulk(["a", "b"]);
  await waiting(id);
  await company.sql("update guarded.mailings set stalled_since = now() - interval '73 hours' where id = $1", [id]);
  await hurry(id);
  expect(await finished(company.admin, id)).toMatchObject({ state: "failed", failed: 2 });
});

test("refused addresses do not make a mailing sign in again", async () => {
  smtp.onRecipient = (address) => (address.startsWith("gone") ? reply(550, "No such user") : undefined);
  expect(await finished(company.admin, await bulk(["gone1", "gone2", "here"]))).toMatchObject({ sent: 1, failed: 2 });
  expect(smtp.signIns).toHaveLength(1);
});

test("the company's rate holds across mailings", async () => {
  const passMinute = () => company.sql("update guarded.mails set tried_at = tried_at - interval '2 minutes'");
  await passMinute();
  await company.admin.must("PUT", "/settings/smtp", { ...smtp.settings, messagesPerMinute: 2 });
  const ids = await Promise.all([bulk(["a", "b", "c"]), bulk(["d", "e", "f"])]);
  for (const id of ids) expect((await waiting(id)).pause.reason).toBe("rate");
  expect(smtp.received).toHaveLength(2);
  await passMinute();
  await company.admin.must("PUT", "/settings/smtp", { ...smtp.settings, messagesPerMinute: 4 });
  for (const id of ids) await hurry(id);
  for (const id of ids) expect(await finished(company.admin, id)).toMatchObject({ sent: 3 });
});

test("an address that is not ASCII goes only to a server that offers SMTPUTF8", async () => {
  await finished(company.admin, await mail({ to: ["山田@example.com"] }));
  expect(envelopes()).toEqual(["山田@example.com"]);

  const plain = await useServer({ hideSMTPUTF8: true });
  const id = await mail({ to: ["ann@example.com"], cc: ["山田@example.com"] });
  await finished(company.admin, id);
  expect((await results(id)).items).toMatchObject([{ state: "failed", cause: "no-smtputf8" }]);
  await finished(company.admin, await mail({ to: ["ann@例え.example"] }));
  expect(plain.received).toMatchObject([{ raw: expect.stringContaining("To: ann@xn--r8jz45g.example") }]);
});

test("a server that never greets holds up neither a stop nor a cancellation", async () => {
  let connections = 0;
  await useServer({ onConnect: () => connections++ });
  const id = await mail({ to: ["ann@example.com"] });
  await expect.poll(() => connections).toBe(1);
  await company.server.stop();
  expect(await company.sql("select state, tries from guarded.mails where mailing_id = $1", [id])).toEqual([
    { state: "queued", tries: 0 },
  ]);

  company.server = await startServer({ ...company.options, port: Number(new URL(company.url).port) });
  await expect.poll(() => connections).toBe(2);
  await company.admin.must("POST", `/tasks/${id}/cancel`);
  expect((await finished(company.admin, id)).state).toBe("cancelled");
});

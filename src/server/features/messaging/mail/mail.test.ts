import { unzipSync } from "fflate";
import { simpleParser } from "mailparser";
import { beforeAll, describe, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { docxPart, makeDocx } from "../../../../../test/documents.ts";
import { Smtp, useSmtp } from "../../../../../test/smtp.ts";
import { finished } from "../../../../../test/tasks.ts";
import { startServer } from "../../../server.ts";

const company = useCompany();
const smtp = useSmtp();
const LETTER = { subject: "Hello {{name}}", body: "Dear {{name}}" };

const addPerson = (name, email, more) => company.admin.create("person", { name, email, ...more });
const post = (user, person, draft, step = "") =>
  user.post(`/records/person/${person.id}/mail${step}`, { to: ["{{email}}"], ...LETTER, ...draft });
const postBulk = (user, people, step = "", more = {}) =>
  user.post(`/records/person/bulk-email${step}`, {
    search: { ids: people.map(({ id }) => id) },
    to: "{{email}}",
    ...LETTER,
    ...more,
  });
const activityOf = async ({ id }) =>
  (await company.admin.list("activity", { filters: [{ field: "record", op: "is", value: id }] })).items[0];
const logOf = async (person, user = company.admin) =>
  (await user.must("GET", `/mail/log/${(await activityOf(person)).id}`)).mail;
const recipients = () => smtp.received.flatMap((mail) => mail.recipients).sort();

async function outcomes(user, id) {
  const { items } = await user.must("GET", `/mail/results/${id}`);
  return Object.fromEntries(
    items.map(({ record, state, reason }) => [record.title, [state, reason].filter(Boolean).join(" ")]),
  );
}

/** Waits until a task has been put off. */
function putOff(id) {
  const read = () => company.sql("select id from tasks where id = $1 and state = 'queued' and due_at > now()", [id]);
  return expect.poll(read).toHaveLength(1);
}
const hurry = (id) => company.sql("update tasks set due_at = now() where id = $1", [id]);

describe("without an SMTP server", () => {
  test("nothing is queued; the message comes as a file and is logged as not sent", async () => {
    const people = [await addPerson("髙橋", "t@example.com"), await addPerson("Bo", "bo@example.com")];
    expect((await post(company.admin, people[0])).body.code).toBe("smtp-not-set-up");
    expect(await activityOf(people[0])).toBeUndefined();

    const file = await simpleParser((await post(company.admin, people[0], {}, "/eml")).bytes);
    expect([file.subject, file.to.text, file.from.value[0].address]).toEqual([
      "Hello 髙橋",
      "t@example.com",
      "admin@example.com",
    ]);
    expect(await activityOf(people[0])).toMatchObject({ phase: "not-sent", title: "Hello …" });
    expect(await logOf(people[0])).toMatchObject({ state: "not-sent", reason: "saved-as-file" });
    expect(Object.keys(unzipSync((await postBulk(company.admin, people, "/eml")).bytes))).toHaveLength(2);
  });
});

describe("with an SMTP server", () => {
  beforeAll(() => company.admin.must("PUT", "/settings/smtp", smtp.settings));

  test("a mail goes with its tags, documents and files, and is logged for a sender who may not touch Activity", async () => {
    const person = await addPerson("﨑田", "saki@example.com");
    const held = await company.admin.must(
      "POST",
      `/records/person/${person.id}/attachments?filename=履歴書.txt`,
      Buffer.from("held"),
    );
    const word = await company.admin.must(
      "POST",
      "/templates/docx?menu=person&name=Card&shared=true",
      makeDocx(["{{name}}"]),
    );
    const sender = await company.addUser({ name: "Sam", allow: ["person.detail", "person.email", "person.document"] });
    const files = [{ name: "note.txt", content: btoa("uploaded") }];
    const queued = await post(sender, person, {
      cc: ["{{user.email}}"],
      attachments: [held.id],
      documents: [word.id],
      files,
    });
    expect(await finished(sender, queued.body.id)).toMatchObject({ state: "done", sent: 1 });

    const [mail] = smtp.received;
    expect(mail).toMatchObject({ subject: "Hello 﨑田", recipients: ["saki@example.com", sender.email] });
    expect([mail.from.value, mail.replyTo.value[0].address]).toEqual([
      [{ name: "Sam", address: "office@example.com" }],
      sender.email,
    ]);
    expect(mail.attachments.map(({ filename }) => filename)).toEqual(["Card - 﨑田.docx", "履歴書.txt", "note.txt"]);
    expect([docxPart(mail.attachments[0].content).includes("﨑田"), String(mail.attachments[2].content)]).toEqual([
      true,
      "uploaded",
    ]);
    expect(await activityOf(person)).toMatchObject({ phase: "sent", owner: sender.id, values: { kind: "mail" } });
    expect(JSON.stringify(await company.sql("select * from tasks, audit"))).not.toMatch(/﨑田|saki@/);
    expect(await company.sql("select * from guarded.mailing_files")).toEqual([]);
    expect((await company.admin.get(`/mail/results/${queued.body.id}`)).status).toBe(404);

    const lister = await company.addUser({
      allow: { "person.list": "all", "person.email": "all", "person.bulk-email": "own" },
    });
    expect((await post(lister, person, { attachments: [held.id] })).body.permission).toBe("person.detail");
    expect((await post(lister, person, { documents: [word.id] })).body.permission).toBe("person.document");
    expect((await postBulk(lister, [person])).body.code).toBe("no-recipients");
  });

  test("typed text and values add no header and no recipient", async () => {
    const extra = "\r\nBcc: extra@example.com";
    const person = await addPerson(`Eve${extra}`, "eve@example.com");
    for (const to of [`a@example.com${extra}`, "a@example.com, b@example.com", "{{name}}", "{{email}}{{email}}"]) {
      expect((await post(company.admin, person, { to: [to] })).body.errors).toMatchObject([
        { field: "to", code: "not-an-email" },
      ]);
    }
    const files = [{ name: `a.txt"${extra}`, content: btoa("x") }];
    const draft = { subject: `{{name}}${extra}`, body: "One\r\n.\r\nRCPT TO:<extra@example.com>\r\nTwo", files };
    await finished(company.admin, (await post(company.admin, person, draft)).body.id);
    expect(recipients()).toEqual(["eve@example.com"]);
    expect(smtp.received[0].raw).not.toMatch(/^Bcc:/im);
    expect(smtp.received[0].text).toContain("Two");
  });

  test("a bulk email sends one message per address, retries what was put off, and reports each", async () => {
    const addresses = { Ann: "ann@", Twin: "ANN@", Busy: "busy@", Gone: "nobody@", Blank: "" };
    const people = await Promise.all(
      Object.entries(addresses).map(([name, start]) => addPerson(name, start && `${start}example.com`)),
    );
    const { body: preview } = await postBulk(company.admin, people, "/preview");
    expect(preview).toMatchObject({ total: 5, recipients: 3 });
    expect(preview.skipped.map(({ reason }) => reason).sort()).toEqual(["no-address", "same-address"]);
    expect((await postBulk(company.admin, people, "", { total: 4 })).body.code).toBe("recipients-changed");

    smtp.isBusy = true;
    const { id } = (await postBulk(company.admin, people, "", { total: 5 })).body;
    await putOff(id);
    expect(await outcomes(company.admin, id)).toMatchObject({
      Busy: "queued put-off",
      Gone: "failed refused",
      Blank: "skipped no-address",
    });
    expect((await activityOf(people[2])).phase).toBe("queued");
    smtp.isBusy = false;
    await hurry(id);
    expect(await finished(company.admin, id)).toMatchObject({ state: "done", sent: 2, failed: 1, skipped: 2 });
    expect(
      recipients()
        .map((address) => address.toLowerCase())
        .sort(),
    ).toEqual(["ann@example.com", "busy@example.com"]);
    expect(smtp.received.at(-1).text.trim()).toBe("Dear Busy");
    expect((await activityOf(people[3])).phase).toBe("failed");
    expect((await logOf(people[3])).message.reply).toMatch(/^550 /);
    expect(
      await company.sql("select detail from audit where action = 'person.bulk-email' and detail ->> 'mailing' = $1", [
        id,
      ]),
    ).toMatchObject([{ detail: { messages: 3 } }]);
  });

  test("a mail that is put off every time fails in the end", async () => {
    smtp.isBusy = true;
    const person = await addPerson("Ever busy", "busy@example.com");
    const { id } = (await post(company.admin, person)).body;
    await putOff(id);
    await company.sql("update guarded.mails set tries = 6 where mailing_id = $1", [id]);
    await hurry(id);
    expect(await finished(company.admin, id)).toMatchObject({ state: "failed", sent: 0, failed: 1 });
    expect((await activityOf(person)).phase).toBe("failed");
  });

  test("a waiting mail is not sent once its sender loses Email, or sight of a field in it", async () => {
    smtp.isBusy = true;
    const sender = await company.addUser({ deny: [] });
    const people = [
      await addPerson("One", "busy@example.com", { memo: "private" }),
      await addPerson("Two", "busy@example.com"),
    ];
    const ids = [
      (await post(sender, people[0], { body: "{{memo}}" })).body.id,
      (await post(sender, people[1])).body.id,
    ];
    await Promise.all(ids.map(putOff));
    smtp.isBusy = false;
    for (const [index, permission] of ["person.detail", "person.email"].entries()) {
      await company.admin.must("PATCH", `/groups/${sender.group}`, { deny: [permission] });
      await hurry(ids[index]);
      expect((await finished(sender, ids[index])).state).toBe("failed");
      expect((await activityOf(people[index])).phase).toBe("not-sent");
    }
    expect(smtp.received).toEqual([]);
  });

  test("mail waits for a server that is away, and is logged as not sent once it is stopped", async () => {
    const away = await new Smtp().start();
    await away.stop();
    await company.admin.must("PUT", "/settings/smtp", away.settings);
    const people = [await addPerson("A", "a@example.com"), await addPerson("B", "b@example.com")];
    const { id } = (await postBulk(company.admin, people)).body;
    await putOff(id);
    expect(await outcomes(company.admin, id)).toEqual({ A: "queued unreachable", B: "queued unreachable" });
    await company.admin.must("POST", `/tasks/${id}/cancel`);
    await company.admin.must("PUT", "/settings/smtp", smtp.settings);
    expect((await finished(company.admin, id)).state).toBe("cancelled");
    expect(await outcomes(company.admin, id)).toEqual({ A: "not-sent stopped", B: "not-sent stopped" });
  });

  test("a line that goes dead after the message has left is not tried again", async () => {
    smtp.onMessage = () => smtp.hangUp();
    const { id } = (await post(company.admin, await addPerson("Cut", "cut@example.com"))).body;
    await finished(company.admin, id);
    expect([await outcomes(company.admin, id), recipients()]).toEqual([
      { Cut: "failed uncertain" },
      ["cut@example.com"],
    ]);
  });

  test("when a server goes silent in mid-message, another finishes the bulk email and sends nothing twice", async () => {
    const people = await Promise.all(["a", "b", "c", "d"].map((name) => addPerson(name, `${name}@example.com`)));
    let release;
    smtp.onMessage = () =>
      smtp.received.length === 2 &&
      new Promise((resolve) => {
        release = resolve;
      });
    const { id } = (await postBulk(company.admin, people)).body;
    await expect.poll(() => release).toBeDefined();
    const second = await startServer(company.options);
    try {
      // Its lease runs out, as it does when its process is killed.
      await expect
        .poll(
          async () =>
            (await company.sql("update tasks set due_at = now() where id = $1 and attempt = 1 returning id", [id]))
              .length,
        )
        .toBe(0);
      expect(await finished(company.admin, id)).toMatchObject({ sent: 3, failed: 1 });
    } finally {
      release();
      await second.stop();
    }
    expect(recipients()).toEqual(people.map(({ values }) => values.email));
    expect(Object.values(await outcomes(company.admin, id))).toContain("failed uncertain");
  });

  test("the log shows each reader what they may see of the record, as it was sent, until it is erased", async () => {
    const person = await addPerson("Logged", "logged@example.com", { memo: "asks 9M", address: "Kyoto" });
    await finished(
      company.admin,
      (await post(company.admin, person, { body: "{{memo}}, {{address}}, {{user.name}}" })).body.id,
    );
    await company.admin.must("PATCH", `/records/person/${person.id}`, { values: { address: "Nara" } });
    await company.protect("person", "memo");
    await company.protect("person", "email");
    const [colleague, outsider] = [await company.addUser(), await company.addUser({ deny: ["person.detail"] })];

    expect((await logOf(person)).message).toMatchObject({
      to: ["logged@example.com"],
      body: "asks 9M, Kyoto, Ada Admin",
    });
    expect((await logOf(person, colleague)).message).toMatchObject({
      to: [],
      subject: "Hello Logged",
      body: ", Kyoto, Ada Admin",
    });
    expect(await logOf(person, outsider)).toMatchObject({ state: "sent", message: null });

    await company.admin.must("DELETE", `/records/person/${person.id}`);
    await company.admin.must("DELETE", "/records/person/bin");
    expect(JSON.stringify(await company.sql("select * from guarded.mail_values"))).not.toMatch(/asks 9M|logged@/);
  });
});

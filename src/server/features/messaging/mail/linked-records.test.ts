import { unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { useSmtp } from "../../../../../test/smtp.ts";
import { finished } from "../../../../../test/tasks.ts";

const company = useCompany();
const smtp = useSmtp();
let user;
let people;
let resumes;
let profile;

const rights = async (scopes = {}, deny = []) =>
  company.admin.must("PATCH", `/groups/${user.group}`, { allow: { ...(await company.everything()), ...scopes }, deny });
const bulk = (step, more) =>
  user.post(`/records/resume/bulk-email${step}`, {
    search: {},
    to: "{{person.email}}",
    subject: "Hi",
    body: "",
    ...more,
  });
const single = (index, step, to) =>
  user.post(`/records/resume/${resumes[index].id}/mail${step}`, { to: [to], subject: "Hi", body: "" });
const refusal = ({ status, body }) => [status, body.permission];

beforeAll(async () => {
  const { admin } = company;
  await admin.must("PUT", "/settings/smtp", smtp.settings);
  user = await company.addUser({ allow: [] });
  people = [
    await admin.create("person", { name: "Mine", email: "mine@example.com", address: "Nara" }, { owner: user.id }),
    await admin.create("person", { name: "Theirs", email: "theirs@example.com", address: "Kyoto" }),
  ];
  resumes = [];
  for (const { id } of people) resumes.push(await admin.create("resume", { person: id, title: "Cook" }));
  profile = await admin.must("POST", "/templates", {
    menu: "resume",
    kind: "pdf",
    name: "P",
    body: "{{this}}",
    shared: true,
  });
});

test("mailing a linked record's address takes Email there, and in bulk Bulk email too", async () => {
  await rights({}, ["person.email"]);
  for (const step of ["", "/preview", "/eml"]) {
    for (const answer of [
      await bulk(step),
      await single(0, step, "{{person.email}}"),
      await single(0, step, "MINE@example.com"),
    ])
      expect(refusal(answer)).toEqual([403, "person.email"]);
  }
  expect(await user.must("GET", `/records/resume/${resumes[0].id}/mail/addresses`)).toEqual({
    items: [],
    refused: [{ tag: "{{person.email}}", permission: "person.email" }],
  });
  expect((await single(0, "/eml", "client@example.com")).status).toBe(200);

  await rights({}, ["person.bulk-email"]);
  expect(refusal(await bulk(""))).toEqual([403, "person.bulk-email"]);
  expect((await single(1, "/eml", "{{person.email}}")).status).toBe(200);

  await rights({ "person.email": "own" });
  expect((await single(1, "", "{{person.email}}")).body).toMatchObject({
    permission: "person.email",
    reason: "out-of-scope",
  });
  expect((await bulk("/preview")).body).toMatchObject({ recipients: 1, missing: ["person.email"] });
  expect(await finished(user, (await bulk("")).body.id)).toMatchObject({ sent: 1, skipped: 1 });
  expect(smtp.received.flatMap(({ recipients }) => recipients)).toEqual(["mine@example.com"]);
});

test("a bulk email's files take Export on every menu whose values go into them", async () => {
  await rights({}, ["resume.export"]);
  expect(refusal(await bulk("/eml"))).toEqual([403, "resume.export"]);
  await rights({}, ["person.export"]);
  const toSelf = { to: "{{user.email}}" };
  for (const more of [
    {},
    { ...toSelf, body: "{{person.address}}" },
    { ...toSelf, subject: "{{this}}" },
    { ...toSelf, documents: [profile.id] },
  ])
    expect(refusal(await bulk("/eml", more))).toEqual([403, "person.export"]);
  expect((await bulk("/eml", { ...toSelf, body: "{{title}}" })).status).toBe(200);
  expect((await bulk("/preview", { documents: [profile.id] })).body).toMatchObject({
    recipients: 2,
    messages: [{}],
    sensitive: ["this"],
    download: { messages: 0, missing: ["person.export"] },
  });

  await rights({ "person.export": "own" });
  expect(Object.keys(unzipSync((await bulk("/eml")).bytes))).toEqual(["1 mine@example.com.eml"]);
  await rights({ "resume.export": "own" });
  expect(refusal(await bulk("/eml"))).toEqual([403, "resume.export"]);
});

test.each(["resume.list", "resume.document", "person.email", "person.bulk-email"])(
  "a running bulk email stops when %s goes",
  async (permission) => {
    await rights();
    smtp.onMessage = () => rights({}, [permission]);
    const task = await finished(user, (await bulk("", { documents: [profile.id] })).body.id);
    expect([task.state, task.problem.permission, smtp.received.length]).toEqual(["failed", permission, 1]);
  },
);

test("a download stops when Export goes while its files are being made", async () => {
  await rights();
  // The download waits for this lock when it comes to log its messages.
  const holder = await company.server.services.db.startTransaction().execute();
  await holder.selectFrom("guarded.records").select("id").where("id", "=", resumes[0].id).forUpdate().execute();
  const answer = bulk("/eml");
  const waiting = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
  await expect.poll(() => company.sql(waiting)).toHaveLength(1);
  await rights({}, ["person.export"]);
  await holder.rollback().execute();
  expect(refusal(await answer)).toEqual([403, "person.export"]);
});

test("whatever shows a linked record's values is logged against that record", async () => {
  const reader = await company.addUser();
  const path = `/records/resume/${resumes[1].id}`;
  await reader.get(`${path}/mail/addresses`);
  await reader.get(`${path}/actions/google-search`);
  await reader.post(`${path}/mail/preview`, { to: ["a@example.com"], subject: "{{person}}", body: "" });
  const { items } = await company.admin.must("GET", `/audit?actor=${reader.id}&record=${people[1].id}`);
  expect(items.map(({ action }) => action)).toEqual(["mail.preview", "resume.google-search", "mail.addresses"]);
});

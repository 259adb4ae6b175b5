import { beforeAll, expect, test, vi } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { NOBODYS_ID } from "../../../../../test/route-table.ts";
import { useSmtp } from "../../../../../test/smtp.ts";

const company = useCompany();
const smtp = useSmtp();
const DAY = 86_400_000;
const pathOf = ({ menu, id }) => `/records/${menu}/${id}`;
const ask = (user, record, body = { level: "view" }) => user.post(`${pathOf(record)}/requests`, body);
const answer = (user, { id }, verb, body = {}) => user.post(`/me/record-requests/${id}/${verb}`, body);
const requestsOf = async (user, query) => (await user.must("GET", `/me/record-requests?${query}`)).items;
const refusal = ({ status, body }) => [status, body.code];
const mails = (count) => vi.waitFor(() => expect(smtp.received).toHaveLength(count), { timeout: 30_000 });
let owner;
let asker;

beforeAll(async () => {
  owner = await company.addUser({ name: "Olive Owner" });
  const allow = { "person.list": "all", "person.detail": "own", "person.edit": "own", "client.list": "all" };
  asker = await company.addUser({ name: "浅井 明", language: "ja", allow });
});

test("only a request that its owner could grant is taken", async () => {
  const person = await owner.create("person", { name: "Noa Finch" });
  expect(refusal(await ask(company.admin, person))).toEqual([409, "already-allowed"]);
  const client = await owner.create("client", { name: "Aozora" });
  expect((await ask(asker, client)).body).toMatchObject({ status: 403, permission: "client.detail" });
  const mute = await company.addUser({ deny: ["person.share"] });
  expect(refusal(await ask(asker, await mute.create("person", { name: "Ren" })))).toEqual([409, "owner-cannot-share"]);
  expect((await ask(asker, person, { level: "view", days: 0 })).status).toBe(400);

  const { body: request } = await ask(asker, person);
  expect(refusal(await ask(asker, person))).toEqual([409, "record-requested"]);
  expect((await owner.delete(`/me/record-requests/${request.id}`)).status).toBe(404);
  await asker.must("DELETE", `/me/record-requests/${request.id}`);
  expect(refusal(await answer(owner, request, "grant"))).toEqual([409, "request-decided"]);
});

test("a request follows the record to its new owner, and tells nothing once the record is hidden", async () => {
  const person = await company.admin.create("person", { name: "Mio Hara" });
  const { body: request } = await ask(asker, person);
  await company.admin.must("PATCH", pathOf(person), { owner: owner.id });
  expect(await requestsOf(company.admin, "")).toEqual([]);
  expect(await requestsOf(owner, "")).toMatchObject([{ id: request.id, owner: owner.id }]);
  for (const other of [company.admin, asker]) expect((await answer(other, request, "grant")).status).toBe(404);

  await owner.must("PATCH", pathOf(person), { confidential: true });
  await answer(owner, request, "decline");
  expect(await requestsOf(asker, `record=${person.id}`)).toEqual([]);
  expect((await asker.delete(`/me/record-requests/${request.id}`)).status).toBe(404);
  expect((await ask(asker, person)).body).toEqual((await ask(asker, { menu: "person", id: NOBODYS_ID })).body);
});

test("the owner grants a request as a timed share, and both are told in the app and by mail", async () => {
  await company.admin.must("PUT", "/settings/smtp", smtp.settings);
  const person = await owner.create("person", { name: "Kai Mori" });
  const { body: request } = await ask(asker, person, { level: "edit", days: 3, reason: "For a client" });
  expect(await requestsOf(owner, "news=true")).toMatchObject([
    { record: { title: "Kai Mori" }, reason: "For a client" },
  ]);
  expect(await requestsOf(asker, "news=true")).toEqual([]);
  await mails(1);
  expect(smtp.received[0]).toMatchObject({ recipients: [owner.email], subject: "浅井 明 asks for a record of yours" });
  expect(smtp.received[0].text).toContain(`“Kai Mori”. You can grant or decline it here:\n\n${company.url}/requests`);

  const { body: granted } = await answer(owner, request, "grant");
  expect(Math.round((Date.parse(granted.until) - Date.now()) / DAY)).toBe(3);
  expect((await asker.must("GET", `${pathOf(person)}/shares`)).items).toMatchObject([
    { user: asker.id, giver: owner.id, level: "edit", until: granted.until },
  ]);
  await mails(2);
  expect(smtp.received[1].recipients).toEqual([asker.email]);
  expect(smtp.received[1].text).toContain("Olive Ownerさんが「Kai Mori」を共有しました");
  expect(await requestsOf(asker, "news=true")).toMatchObject([{ state: "granted" }]);
  await asker.must("POST", "/me/record-requests/read", { ids: [request.id] });
  expect([await requestsOf(asker, "news=true"), await requestsOf(owner, "news=true")]).toEqual([[], []]);
});

test("a mail does not name a confidential record, and a declined request shares nothing more", async () => {
  await company.admin.must("PUT", "/settings/smtp", smtp.settings);
  const person = await owner.create("person", { name: "Sora Secret" }, { confidential: true });
  await owner.must("PUT", `${pathOf(person)}/shares/${asker.id}`, { level: "view" });
  const { body: request } = await ask(asker, person, { level: "edit" });
  await mails(1);
  await answer(owner, request, "decline", { answer: "Not yet" });
  await mails(2);
  expect(smtp.received.map(({ subject, text }) => subject + text).join()).not.toContain("Sora");
  expect(await requestsOf(asker, "news=true")).toMatchObject([{ state: "declined", answer: "Not yet" }]);
  expect((await asker.patch(pathOf(person), { values: { memo: "x" } })).status).toBe(403);
});

import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { ATTACHMENT_LIMIT } from "../../../../model/http.ts";

const company = useCompany();
const attachmentsOf = async (user, name) => `/records/person/${(await user.create("person", { name })).id}/attachments`;

test("a file of 25 MB comes back as it was, and only ever as a download", async () => {
  const { admin } = company;
  const path = await attachmentsOf(admin, "Large");
  const content = randomBytes(ATTACHMENT_LIMIT);
  const filename = encodeURIComponent('履歴書"\r\nSet-Cookie: x.html');
  const { body: file } = await admin.request("POST", `${path}?filename=${filename}`, content, {
    "content-type": "text/html",
  });
  const { bytes, headers } = await admin.get(`${path}/${file.id}`);
  expect(bytes.equals(content)).toBe(true);
  expect(Object.fromEntries(headers)).toMatchObject({
    "content-type": "application/octet-stream",
    "content-disposition": expect.stringMatching(/^attachment; .*UTF-8''%E5%B1%A5/),
    "content-security-policy": expect.stringContaining("sandbox"),
    "x-content-type-options": "nosniff",
  });
  expect((await admin.post(`${path}?filename=a`, Buffer.alloc(0))).body.code).toBe("empty-file");
  expect((await admin.post(`${path}?filename=a`, Buffer.alloc(ATTACHMENT_LIMIT + 1))).status).toBe(413);
});

test("every download is checked, against the record that the file is on", async () => {
  const user = await company.addUser({
    allow: { "person.new": "own", "person.detail": "own", "person.list": "all", "person.edit": "all" },
  });
  const [theirs, mine] = [await attachmentsOf(company.admin, "Theirs"), await attachmentsOf(user, "Mine")];
  const secret = await company.admin.must("POST", `${theirs}?filename=cv.txt`, Buffer.from("cv"));
  const own = await user.must("POST", `${mine}?filename=cv.txt`, Buffer.from("cv"));
  const statusOf = async (method, path) => (await user.request(method, path)).status;
  expect(await statusOf("GET", `${theirs}/${secret.id}`)).toBe(403);
  expect(await statusOf("DELETE", `${theirs}/${secret.id}`)).toBe(403);
  expect(await statusOf("GET", `${mine}/${secret.id}`)).toBe(404);
  expect(await statusOf("DELETE", `${mine}/${secret.id}`)).toBe(404);
  expect(await statusOf("GET", `${mine}/${own.id}`)).toBe(200);
  await company.admin.must("PATCH", `/groups/${user.group}`, { deny: ["person.detail"] });
  expect(await statusOf("GET", `${mine}/${own.id}`)).toBe(403);
});

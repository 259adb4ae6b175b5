import { expect, test, vi } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { createOneOfEach } from "../../../../../test/records.ts";
import { finished } from "../../../../../test/tasks.ts";

const company = useCompany();
const pathOf = ({ menu, id }) => `/records/${menu}/${id}`;
const lend = (giver, record, user, level, until) => giver.put(`${pathOf(record)}/shares/${user.id}`, { level, until });
const statusOf = async (user, record) => (await user.get(pathOf(record))).status;
const consultant = async (scopes, rest) =>
  company.addUser({ allow: { ...(await company.everything("own")), ...scopes }, ...rest });

test("a share opens one record at its level, with its Contracts and Activities, until it is ended", async () => {
  const { admin } = company;
  const user = await consultant({ "activity.list": "all", "activity.detail": "all" });
  const { client, contract, person, activity, job } = await createOneOfEach(admin);
  const seen = () => Promise.all([client, contract, person, activity, job].map((each) => statusOf(user, each)));
  expect(await seen()).toEqual([404, 404, 404, 404, 404]);

  expect((await lend(admin, client, user, "view")).body).toMatchObject({ gives: ["list", "detail"], lacks: [] });
  await lend(admin, person, user, "edit");
  expect(await seen()).toEqual([200, 200, 200, 200, 404]);
  await user.create("person", { name: "Their own" });
  expect((await user.list("person")).total).toBe(2);
  expect((await user.list("person", { shared: true })).items.map(({ id }) => id)).toEqual([person.id]);
  expect((await user.list("contract")).total).toBe(1);
  expect((await user.patch(pathOf(client), { values: { memo: "No" } })).status).toBe(403);
  expect((await user.patch(pathOf(person), { values: { memo: "Yes" } })).status).toBe(200);

  expect((await user.delete(`${pathOf(person)}/shares/${user.id}`)).status).toBe(403);
  await admin.must("DELETE", `${pathOf(person)}/shares/${user.id}`);
  expect(await seen()).toEqual([200, 200, 404, 404, 404]);
});

test("a share ends at its time", async () => {
  const user = await consultant();
  const person = await company.admin.create("person", { name: "For a week" });
  const until = new Date(Date.now() + 60_000);
  await lend(company.admin, person, user, "view", until.toISOString());
  expect(await statusOf(user, person)).toBe(200);
  vi.useFakeTimers({ toFake: ["Date"], now: until });
  try {
    expect(await statusOf(user, person)).toBe(404);
  } finally {
    vi.useRealTimers();
  }
});

test("a share never widens Export, bulk actions, Delete, Merge, Share, Copy or a change of owner", async () => {
  const { admin } = company;
  const wide = ["export", "update", "bulk-delete", "merge", "share", "copy"].map((action) => [
    `person.${action}`,
    "all",
  ]);
  const user = await consultant(Object.fromEntries(wide));
  const person = await admin.create("person", { name: "Lent out", memo: "Private" });
  const mine = await user.create("person", { name: "Mine" });
  await lend(admin, person, user, "edit");
  const path = pathOf(person);
  const answers = [
    await user.delete(path),
    await user.post(`${path}/copy`, {}),
    await user.post(`${pathOf(mine)}/merge`, { other: person.id }),
    await lend(user, person, admin, "view"),
    await user.patch(path, { owner: user.id }),
    await user.patch(path, { owner: (await consultant()).id }),
    await user.patch(path, { confidential: true }),
  ];
  expect(answers.map(({ status }) => status)).toEqual(answers.map(() => 403));
  expect((await user.get("/records/person/export?format=csv")).text).not.toContain("Lent out");
  const { id } = await user.must("POST", "/records/person/bulk-update", { search: {}, change: { phase: "placed" } });
  expect(await finished(user, id)).toMatchObject({ updated: 1 });

  // With the record in their list anyway, the export still lacks what only the share's Detail shows.
  const lister = await consultant({ "person.list": "all", "person.export": "all" });
  await lend(admin, person, lister, "view");
  const { text } = await lister.get("/records/person/export?format=csv");
  expect([text.includes("Lent out"), text.includes("Private")]).toEqual([true, false]);
});

test("nobody gives more than they have, or anything where the colleague's row is denied", async () => {
  const giver = await consultant({}, { deny: ["person.email"] });
  const person = await giver.create("person", { name: "Mine" });
  const user = await consultant({}, { deny: ["person.document"] });
  expect((await lend(giver, person, user, "edit")).body.lacks).toEqual(["email", "document"]);
  const { can } = await user.must("GET", pathOf(person));
  expect(can).toEqual(["detail", "edit", "google-search", "yahoo-search"]);

  const reader = await consultant({ "person.share": "all", "person.list": "all", "person.detail": "all" });
  expect((await lend(reader, person, user, "edit")).body.permission).toBe("person.edit");
  // A second giver's share stands beside the first, and ending it leaves the first.
  await lend(reader, person, user, "view");
  await reader.must("DELETE", `${pathOf(person)}/shares/${user.id}`);
  expect((await giver.must("GET", `${pathOf(person)}/shares`)).items).toMatchObject([
    { giver: giver.id, level: "edit" },
  ]);

  for (const [to, until] of [[giver], [{ id: "nobody" }], [user, "2020-01-01T00:00:00Z"]]) {
    expect((await lend(giver, person, to, "view", until)).status).toBe(400);
  }
});

test("a company's own action called share keeps its row, and the built-in one stands beside it", async () => {
  await company.changeCatalog(({ menus }) => {
    const action = {
      key: "share",
      label: { en: "Post", ja: "投稿" },
      url: "https://board.example.com/?q={{position}}",
    };
    menus.find(({ key }) => key === "job").actions = [action];
  });
  const { admin } = company;
  const { job } = await createOneOfEach(admin);
  const user = await consultant();
  expect((await admin.must("GET", pathOf(job))).can).toContain("share");
  expect((await lend(admin, job, user, "view")).body).toMatchObject({ status: 403, permission: "job.built-in.share" });
  await admin.must("POST", "/groups", {
    name: "Lenders",
    members: [{ user: admin.id }],
    allow: { "job.built-in.share": "all" },
  });
  expect((await lend(admin, job, user, "view")).status).toBe(200);
});

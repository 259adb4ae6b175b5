import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";

const company = useCompany();
const ask = (user, permission = "job.list") => user.post("/me/access-requests", { permission, reason: "Covering" });
const grant = (id, body) => company.admin.post(`/access-requests/${id}/grant`, body);
const addGroup = async (group) => (await company.admin.must("POST", "/groups", { name: "Job desk", ...group })).id;
const pending = async (id) =>
  (await company.admin.must("GET", "/access-requests")).items.find((each) => each.id === id);

test("a grant puts the user into a group for a period, exactly as its preview says, and only once", async () => {
  const user = await company.addUser({ allow: [] });
  const group = await addGroup({ allow: { "job.list": "all", "job.detail": "own" } });
  const { id } = (await ask(user)).body;
  const until = "2999-01-01T00:00:00.000Z";
  const preview = await company.admin.must("POST", "/policy/impact", { kind: "grant-request", id, group, until });
  expect(preview).toMatchObject({ gaining: 1, later: [until] });
  expect(await pending(id)).toMatchObject({ user: user.id, reason: "Covering", deniedBy: [] });

  const answers = await Promise.all([grant(id, { group, until }), grant(id, { group, until })]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  const { permissions } = await user.must("GET", "/me");
  expect(permissions).toEqual(Object.fromEntries(preview.shifts.map(({ permission, after }) => [permission, after])));
  expect((await company.admin.must("GET", `/groups/${group}`)).members).toEqual([{ user: user.id, until }]);
  const own = await user.get("/me/access-requests");
  expect(own.body.items).toMatchObject([{ state: "granted", until, decidedBy: company.admin.id }]);
  expect(own.text).not.toMatch(new RegExp(`Job desk|${group}`));
});

test("a grant that a Deny would defeat, or that gives nothing, is refused and leaves the request waiting", async () => {
  const user = await company.addUser({ name: "Dee", deny: ["job.list"] });
  const { id } = (await ask(user)).body;
  const group = await addGroup({ allow: { "job.list": "all" } });
  expect((await pending(id)).deniedBy).toEqual([{ id: user.group, name: "Group of Dee" }]);
  expect((await grant(id, { group })).body).toMatchObject({ code: "grant-defeated", groups: "Group of Dee" });

  await company.admin.must("DELETE", `/groups/${user.group}`);
  const both = await addGroup({ allow: { "job.list": "all" }, deny: ["job.list"] });
  expect((await grant(id, { group: both })).body.code).toBe("grant-defeated");
  expect((await grant(id, { group: await addGroup({}) })).body.code).toBe("grant-gives-nothing");
  expect((await grant(id, { group: "nowhere" })).body.errors).toMatchObject([{ field: "group" }]);
  expect((await grant(id, { group, until: "2020-01-01T00:00:00Z" })).body.errors).toMatchObject([{ field: "until" }]);
  expect(await pending(id)).toMatchObject({ state: "pending" });
});

test("a user asks once, for what a group can give, and can neither see, withdraw nor grant another's request", async () => {
  const [user, other] = [await company.addUser({ allow: { "job.new": "all" } }), await company.addUser()];
  const { id } = (await ask(user)).body;
  expect((await ask(user)).body.code).toBe("already-requested");
  expect((await ask(user, "job.new")).body.code).toBe("already-allowed");
  expect((await ask(user, "settings.user")).body.errors).toMatchObject([{ code: "unknown-permission" }]);
  expect((await user.post("/me/access-requests", { permission: "job.edit", reason: " " })).status).toBe(400);

  expect((await other.must("GET", "/me/access-requests")).items).toEqual([]);
  expect((await other.delete(`/me/access-requests/${id}`)).status).toBe(404);
  expect((await user.post(`/access-requests/${id}/grant`, { group: "users" })).status).toBe(403);
  await user.must("DELETE", `/me/access-requests/${id}`);

  const again = (await ask(user)).body;
  await company.admin.must("POST", `/access-requests/${again.id}/decline`, { answer: "Ask Rin" });
  expect((await user.must("GET", "/me/access-requests?permission=job.list")).items).toMatchObject([
    { state: "declined", answer: "Ask Rin" },
    { state: "withdrawn" },
  ]);
});

test("a grant is judged by what the user could then really do", async () => {
  const allow = { "job.export": "own", "job.list": "own" };
  const user = await company.addUser({ name: "Eve", allow });
  const { id } = (await ask(user, "job.export")).body;
  const refusal = async (boxes, period) => (await grant(id, { group: await addGroup(boxes), ...period })).body;
  const wide = { "job.export": "all", "job.list": "all" };
  expect((await refusal({ allow })).code).toBe("grant-gives-nothing");
  const inNoDepartment = { "job.export": "department", "job.list": "department" };
  expect((await refusal({ allow: inNoDepartment })).code).toBe("grant-gives-nothing");
  expect(await refusal({ allow: { "job.export": "all" } })).toMatchObject({
    code: "grant-held-back",
    permission: "job.list",
  });

  await company.admin.must("PATCH", `/groups/${user.group}`, { deny: ["job.list"] });
  expect((await pending(id)).deniedBy).toEqual([{ id: user.group, name: "Group of Eve", permission: "job.list" }]);
  expect(await refusal({ allow: wide })).toMatchObject({ code: "grant-defeated", groups: "Group of Eve" });

  await company.admin.must("PATCH", `/groups/${user.group}`, { deny: [] });
  await company.admin.must("PATCH", `/users/${user.id}`, { endDate: "2998-01-01" });
  expect((await refusal({ allow: wide }, { from: "2999-01-01T00:00:00Z" })).code).toBe("grant-user-inactive");
  expect((await refusal({ allow: wide })).state).toBe("granted");
});

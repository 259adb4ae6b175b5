import { expect, onTestFinished, test, vi } from "vitest";
import { compile } from "./index.ts";

const ACTIONS = ["list", "edit", "export", "delete", "field.fee.view", "field.fee.edit"];
const rows = (menu, scope) => ACTIONS.map((action) => [`${menu}.${action}`, scope]);
const group = (user, allow, deny = []) => ({ id: user, name: user, members: [{ user }], allow, deny });
const everything = (scope) => Object.fromEntries([...rows("job", scope), ...rows("process", scope)]);
const policy = {
  version: 1,
  permissions: [...Object.keys(everything("all")), "job.see-confidential"],
  adminOnly: [],
  departments: [{ id: "tokyo", parent: null }],
  users: ["narrow", "wide", "denied", "chief"].map((id) => ({
    id,
    type: "admin",
    active: true,
    departments: ["tokyo"],
  })),
  groups: [
    group("narrow", everything("own")),
    group("wide", everything("all")),
    group("denied", everything("own"), ["job.list"]),
    group("chief", { ...everything("all"), "job.see-confidential": "department" }),
  ],
};
const access = compile(policy, { now: new Date("2026-04-01T00:00:00Z") });
const allowed = (user, menu, record) => ACTIONS.filter((action) => access.canOn(user, `${menu}.${action}`, record));
const lent = (user, level, until) => ({ owner: "other", shares: [{ user, level, until }] });

test("a share widens the scopes of its level until it ends, and no denied row", () => {
  expect(allowed("narrow", "job", lent("narrow", "view"))).toEqual(["list"]);
  expect(allowed("narrow", "job", lent("narrow", "edit", "2026-04-01T00:00:01Z"))).toEqual(["list", "edit"]);
  expect(allowed("narrow", "job", lent("narrow", "edit", "2026-04-01T00:00:00Z"))).toEqual([]);
  expect(allowed("narrow", "job", lent("narrow", "edit", "soon"))).toEqual([]);
  expect(allowed("denied", "job", lent("denied", "view"))).toEqual([]);
});

test("without `now`, a share ends by the clock and needs no compiling again", () => {
  vi.useFakeTimers({ now: new Date("2026-04-01T00:00:00Z") });
  onTestFinished(() => vi.useRealTimers());
  const running = compile(policy);
  const record = lent("narrow", "view", "2026-04-01T00:00:01Z");
  expect(running.canOn("narrow", "job.list", record)).toBe(true);
  vi.advanceTimersByTime(1000);
  expect(running.canOn("narrow", "job.list", record)).toBe(false);
});

test("a confidential record lets in its owner, See confidential, and shares up to their level", () => {
  const job = { owner: "other", department: "tokyo", confidential: true };
  expect(allowed("wide", "job", job)).toEqual([]);
  expect(allowed("wide", "job", { ...job, owner: "wide" })).toEqual(ACTIONS);
  expect(allowed("chief", "job", job)).toEqual(ACTIONS);
  expect(allowed("chief", "job", { ...job, department: null })).toEqual([]);
  expect(allowed("wide", "job", { ...job, ...lent("wide", "view") })).toEqual(["list", "field.fee.view"]);
});

test("what hangs on a confidential record is hidden from its own owner, and reached by the usual scopes", () => {
  const under = (job, owner) => ({ owner, above: [{ menu: "job", confidential: true, ...job }] });
  expect(allowed("wide", "process", under({ owner: "other" }, "wide"))).toEqual([]);
  expect(allowed("narrow", "process", under(lent("narrow", "edit"), "other"))).toEqual([]);
  expect(allowed("narrow", "process", under(lent("narrow", "view"), "narrow"))).toEqual(["list", "field.fee.view"]);
});

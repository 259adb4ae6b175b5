import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";

const company = useCompany();
const ROWS = ["new", "list", "detail", "edit", "copy", "delete", "export"];
const definition = { menu: "client", group: { field: "industry" } };
let user;
let sales;

const grant = (scope, more = {}, deny = []) => {
  const allow = { ...Object.fromEntries(ROWS.map((row) => [`report.${row}`, scope])), "client.list": "all", ...more };
  return company.admin.must("PATCH", `/groups/${user.group}`, { allow, deny });
};
const save = (name, rest) => company.admin.must("POST", "/reports", { name, definition, ...rest });
const names = async (q = "") => (await user.must("GET", `/reports?q=${q}`)).items.map(({ name }) => name.en);

beforeAll(async () => {
  sales = await company.addDepartment("Sales");
  user = await company.addUser({ departments: [sales], allow: [] });
});

test("scopes apply to a report's owner and department", async () => {
  const [theirs, ours] = [await save("Zeta theirs"), await save("Zeta ours", { department: sales })];
  await grant("own");
  const mine = await user.must("POST", "/reports", { name: "Zeta mine", definition });
  expect(mine).toMatchObject({ owner: user.id, department: sales, name: { ja: "Zeta mine" } });
  expect(await names("ZETA")).toEqual(["Zeta mine"]);
  for (const owner of [company.admin.id, null]) {
    expect((await user.post("/reports", { name: "Gift", definition, owner, department: sales })).status).toBe(403);
  }
  expect((await user.patch(`/reports/${mine.id}`, { owner: null })).status).toBe(403);

  await grant("own", { "report.list": "department" });
  expect(await names("zeta")).toEqual(["Zeta mine", "Zeta ours"]);
  expect((await user.must("GET", "/reports?q=ours")).items).toEqual([
    expect.not.objectContaining({ definition: expect.anything() }),
  ]);
  for (const [{ id }, status] of [
    [ours, 403],
    [theirs, 404],
  ]) {
    const path = `/reports/${id}`;
    const reads = ["", "/result", "/records", "/export"].map((tail) => user.get(path + tail));
    const answers = await Promise.all([...reads, user.patch(path, {}), user.post(`${path}/copy`), user.delete(path)]);
    expect(answers.map((answer) => answer.status)).toEqual(Array(7).fill(status));
  }

  await user.must("PATCH", `/reports/${mine.id}`, { name: "Zeta renamed", version: 1 });
  expect((await user.patch(`/reports/${mine.id}`, { name: "Late", version: 1 })).body.code).toBe("stale-version");
  await user.must("DELETE", `/reports/${mine.id}`);
  expect(await names("zeta")).toEqual(["Zeta ours"]);
});

test("the shipped reports are everyone's to read and copy, and to change only at the widest scope", async () => {
  await grant("own", { "job.list": "own" }, ["report.new"]);
  const [report] = (await user.must("GET", `/reports?q=${encodeURIComponent("求人")}`)).items;
  expect(report).toMatchObject({ owner: null, can: ["detail", "export", "copy"] });
  expect((await user.patch(`/reports/${report.id}`, { name: "Mine now" })).status).toBe(403);
  expect((await user.delete(`/reports/${report.id}`)).status).toBe(403);
  expect(await user.must("POST", `/reports/${report.id}/copy`)).toMatchObject({
    owner: user.id,
    name: { en: "Open jobs by client (copy)", ja: "企業別の募集中求人のコピー" },
    definition: report.definition,
  });
  await grant("all");
  expect((await user.must("PATCH", `/reports/${report.id}`, { name: "Openings" })).owner).toBeNull();
});

test("trying out a definition takes New or Edit", async () => {
  await grant("all", {}, ["report.new"]);
  expect((await user.post("/reports/preview", definition)).status).toBe(200);
  await grant("all", {}, ["report.new", "report.edit"]);
  expect((await user.post("/reports/preview", definition)).body).toMatchObject({
    status: 403,
    permission: "report.new",
  });
});

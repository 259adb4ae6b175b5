import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";

const company = useCompany();
const PATH = "/records/resume/searches";

test("a shared search loads for a user who cannot see its fields, and says which filters it left out", async () => {
  await company.protect("resume", "desiredSalary");
  const user = await company.addUser();
  const area = { field: "desiredArea", op: "is", value: ["tokyo"] };
  const filters = [area, { field: "desiredSalary", op: "at-least", value: "8765432" }];
  const search = { filters, sort: "-desiredSalary", columns: ["desiredSalary", "source"] };
  const shared = await company.admin.must("POST", PATH, { name: "Senior", shared: true, ...search });
  const hidden = await company.admin.must("POST", PATH, { name: "Private" });
  expect(shared).toMatchObject({ ...search, droppedFilters: [] });

  const answer = await user.get(PATH);
  expect(answer.body.items).toMatchObject([
    { name: "Senior", filters: [area], columns: ["source"], droppedFilters: ["desiredSalary"] },
  ]);
  expect(answer.text).not.toMatch(/8765432|-desiredSalary/);
  expect([
    (await user.delete(`${PATH}/${shared.id}`)).status,
    (await user.delete(`${PATH}/${hidden.id}`)).status,
  ]).toEqual([403, 404]);
  expect((await user.post(PATH, { name: "Copy", filters })).body.permission).toBe("resume.field.desiredSalary.view");
});

test("saving under the same name replaces the user's own search", async () => {
  const path = "/records/job/searches";
  await company.admin.must("POST", path, { name: "Open", q: "old" });
  const { id } = await company.admin.must("POST", path, { name: "Open", q: "new" });
  expect((await company.admin.must("GET", path)).items).toMatchObject([{ id, q: "new" }]);
  await company.admin.must("DELETE", `${path}/${id}`);
  expect((await company.admin.must("GET", path)).items).toEqual([]);
});

test("a private search is closed to an administrator who views as its owner", async () => {
  const path = "/records/person/searches";
  const [user, viewer] = [await company.addUser(), await company.addUser({ type: "admin" })];
  await user.must("POST", path, { name: "Private", q: "a candidate's name" });
  await user.must("POST", path, { name: "Shared", shared: true });
  await viewer.must("PUT", "/session/view-as", { user: user.id });
  expect((await viewer.must("GET", path)).items.map(({ name }) => name)).toEqual(["Shared"]);
});

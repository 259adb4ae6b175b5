import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { NOBODYS_ID } from "../../../../../test/route-table.ts";

const company = useCompany();
const move = (id, parent) => company.admin.patch(`/departments/${id}`, { parent });

test("a department in a group brings in those below it, also after a move", async () => {
  const sales = await company.addDepartment("Sales");
  const tokyo = await company.addDepartment("Tokyo");
  const user = await company.addUser({ departments: [await company.addDepartment("Shibuya", tokyo)] });
  await company.admin.must("POST", "/groups", { name: "Sales", members: [{ department: sales }], deny: ["job.list"] });
  expect((await user.get("/records/job")).status).toBe(200);
  expect((await move(tokyo, sales)).body).toEqual({ id: tokyo, name: "Tokyo", parent: sales });
  expect((await user.get("/records/job")).status).toBe(403);
  expect((await company.admin.patch(`/departments/${tokyo}`, { name: "Kanto" })).body.parent).toBe(sales);
  await move(tokyo, null);
  expect((await user.get("/records/job")).status).toBe(200);
});

test("no move makes a cycle, not even two at once", async () => {
  const top = await company.addDepartment("Top");
  const bottom = await company.addDepartment("Bottom", await company.addDepartment("Middle", top));
  for (const parent of [top, bottom]) expect((await move(top, parent)).body.code).toBe("department-cycle");
  const other = await company.addDepartment("Other");
  const answers = await Promise.all([move(top, other), move(other, bottom)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
});

test("a department is deleted only once nothing uses it", async () => {
  const id = await company.addDepartment("Closing");
  const usedBy = async () => (await company.admin.delete(`/departments/${id}`)).body?.by;
  const child = await company.addDepartment("Child", id);
  const user = await company.addUser({ departments: [id] });
  const group = await company.admin.must("POST", "/groups", { name: "Closing", members: [{ department: id }] });
  const record = await user.create("client", { name: "Kept" });

  expect(await usedBy()).toBe("departments");
  await company.admin.must("DELETE", `/departments/${child}`);
  expect(await usedBy()).toBe("users");
  await company.admin.must("PATCH", `/users/${user.id}`, { departments: [] });
  expect(await usedBy()).toBe("groups");
  await company.admin.must("DELETE", `/groups/${group.id}`);
  expect(await usedBy()).toBe("records");
  await company.admin.must("PATCH", `/records/client/${record.id}`, { department: null });
  expect((await company.admin.delete(`/departments/${id}`)).status).toBe(204);
  expect((await company.admin.delete(`/departments/${id}`)).status).toBe(404);
});

test.each([
  [{}, "name", "required"],
  [{ name: "x".repeat(201) }, "name", "too-long"],
  [{ name: "Lost", parent: NOBODYS_ID }, "parent", "unknown-department"],
  [{ name: "Lost", parent: "not a uuid" }, "parent", "unknown-department"],
])("bad input %# names its field", async (given, field, code) => {
  expect((await company.admin.post("/departments", given)).body).toMatchObject({
    status: 400,
    errors: [{ field, code }],
  });
});

import type { Department, DepartmentChange, NewDepartment } from "../../../../model/api/identity/departments.ts";
import { audit } from "../../../core/audit.ts";
import type { PublicContext } from "../../../core/context.ts";
import { badField, notFound, Problem } from "../../../core/problem.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { violates } from "../../../db/errors.ts";

// Each runs inside `changeSettings`, whose lock keeps two moves from making a cycle between them.

function findDepartment({ departments }: Workspace, id: string): Department {
  const department = departments.get(id);
  if (!department) throw notFound("department");
  return department;
}

function checkParent({ departments }: Workspace, parent: string | null, moved?: string): void {
  if (parent !== null && !departments.has(parent)) throw badField("parent", "unknown-department");
  for (let above = parent; above !== null; above = departments.get(above)?.parent ?? null) {
    if (above === moved)
      throw new Problem(409, "department-cycle", "A department cannot be moved below itself: that would be a cycle.");
  }
}

export async function addDepartment(
  context: PublicContext,
  { name, parent = null }: NewDepartment,
): Promise<Department> {
  checkParent(context.workspace, parent);
  const department = await context.db
    .insertInto("departments")
    .values({ name, parent })
    .returningAll()
    .executeTakeFirstOrThrow();
  await audit(context, { action: "department.add", subject: department.id, detail: { name } });
  return department;
}

export async function changeDepartment(
  context: PublicContext,
  id: string,
  change: DepartmentChange,
): Promise<Department> {
  const department = { ...findDepartment(context.workspace, id), ...change };
  checkParent(context.workspace, department.parent, id);
  await context.db
    .updateTable("departments")
    .set({ name: department.name, parent: department.parent })
    .where("id", "=", id)
    .execute();
  await audit(context, { action: "department.edit", subject: id, fields: Object.keys(change) });
  return department;
}

function inUse(by: "departments" | "users" | "groups" | "records"): Problem {
  return new Problem(409, "department-in-use", `The department is still used by ${by}.`, { by });
}

export async function deleteDepartment(context: PublicContext, id: string): Promise<void> {
  const { db, workspace } = context;
  const { name } = findDepartment(workspace, id);
  const isMember = workspace.groups.some(({ members }) =>
    members.some((each) => "department" in each && each.department === id),
  );
  if ([...workspace.departments.values()].some(({ parent }) => parent === id)) throw inUse("departments");
  if ([...workspace.users.values()].some(({ departments }) => departments.includes(id))) throw inUse("users");
  if (isMember) throw inUse("groups");
  await db
    .deleteFrom("departments")
    .where("id", "=", id)
    .execute()
    .catch((error: unknown) => {
      throw violates(error, "foreign-key") ? inUse("records") : error;
    });
  await audit(context, { action: "department.delete", subject: id, detail: { name } });
}

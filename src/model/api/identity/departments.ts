import { z } from "zod";
import { ById, collection, Id, ignoring, Name, Noted } from "../common.ts";
import type { Contracts } from "../contract.ts";

export const Department = z.object({ id: z.string(), name: z.string(), parent: z.string().nullable() });
export type Department = z.infer<typeof Department>;

export const NewDepartment = z.strictObject({ name: Name, parent: Id.nullable().optional() });
export type NewDepartment = z.infer<typeof NewDepartment>;

export const DepartmentChange = NewDepartment.partial();
export type DepartmentChange = z.infer<typeof DepartmentChange>;

export const departmentContracts = {
  "GET /departments": {
    summary: "List the departments",
    response: collection(Department),
  },
  "POST /departments": {
    summary: "Add a department",
    body: NewDepartment,
    response: Department,
    status: 201,
  },
  "PATCH /departments/:id": {
    summary: "Rename or move a department",
    params: ById,
    query: Noted,
    body: DepartmentChange.extend(ignoring("id")),
    response: Department,
  },
  "DELETE /departments/:id": {
    summary: "Delete a department that nothing uses",
    params: ById,
  },
} satisfies Contracts;

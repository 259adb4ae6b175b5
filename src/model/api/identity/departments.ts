import { z } from "zod";
import { Id, Name } from "../common.ts";

export const Department = z.object({ id: z.string(), name: z.string(), parent: z.string().nullable() });
export type Department = z.infer<typeof Department>;

export const NewDepartment = z.strictObject({ name: Name, parent: Id.nullable().optional() });
export type NewDepartment = z.infer<typeof NewDepartment>;

export const DepartmentChange = NewDepartment.partial();
export type DepartmentChange = z.infer<typeof DepartmentChange>;

import { z } from "zod";
import type { Catalog } from "../../catalog.ts";
import { LANGUAGES } from "../../language.ts";
import { AllowScope } from "../common.ts";
import { Department } from "../identity/departments.ts";
import { UserType } from "../identity/users.ts";

export const Me = z.object({
  id: z.string(),
  name: z.string(),
  email: z.string().nullable(),
  type: UserType,
  language: z.enum(LANGUAGES),
  departments: z.array(z.string()),
  permissions: z.record(z.string(), AllowScope).describe("The allowed ones only."),
  viewer: z.object({ id: z.string(), name: z.string() }).optional().describe("The administrator viewing as this user."),
});
export type Me = z.infer<typeof Me>;

/** How the company shows times and money. */
export const Conventions = z.object({
  name: z.string(),
  timeZone: z.string(),
  currency: z.string(),
  phoneRegion: z.string(),
});
export type Conventions = z.infer<typeof Conventions>;

/** A user or an app, as every colleague may know them. */
export const Colleague = z.object({
  id: z.string(),
  name: z.string(),
  kind: z.enum(["person", "app"]),
  active: z.boolean(),
  departments: z.array(z.string()),
});
export type Colleague = z.infer<typeof Colleague>;

export const WorkspaceView = z.object({
  company: Conventions,
  catalog: z
    .custom<Catalog>()
    .meta({ type: "object", description: "The menus with their fields, and the option lists." }),
  users: z.array(Colleague),
  departments: z.array(Department),
});
export type WorkspaceView = z.infer<typeof WorkspaceView>;

import { findMenu } from "../../model/catalog.ts";
import { type AdminPermission, permissionsFor, requirementsOf } from "../../model/permissions.ts";
import { type Context, withoutShares } from "./context.ts";
import { denied, notFound } from "./problem.ts";

/** What a route or a task declares that it takes. Those that take no permission must say why. */
export type Requirement =
  | { kind: "signed-in"; because: string }
  | { kind: "admin"; permission: AdminPermission }
  | { kind: "menu"; action: string; menu: string };

export interface Public {
  kind: "public";
  because: string;
}

export function anyone(because: string): Public {
  return { kind: "public", because };
}

export function signedIn(because: string): Requirement {
  return { kind: "signed-in", because };
}

export function adminOnly(permission: AdminPermission): Requirement {
  return { kind: "admin", permission };
}

/** An action on a menu, at any scope. In a route, `:name` stands for that parameter of the path. */
export function menuAction(action: string, menu = ":menu"): Requirement {
  return { kind: "menu", action, menu };
}

/** The users whose permissions all have to agree: the actor, and an administrator viewing as them. */
export function principals({ actor }: Context): string[] {
  return actor.viewer ? [actor.id, actor.viewer.id] : [actor.id];
}

export function holds(context: Context, permission: string): boolean {
  return principals(context).every((user) => context.workspace.access.can(user, permission));
}

export function mayDo(context: Context, menu: string, action: string): boolean {
  return permissionsFor(context.workspace.catalog, menu, action).every((permission) => holds(context, permission));
}

export function requirePermission(context: Context, permission: string): void {
  if (holds(context, permission)) return;
  const { allowed, reason } = context.workspace.access.explain(context.actor.id, permission);
  throw denied(permission, allowed ? "beyond-viewer" : reason);
}

export function requireAction(context: Context, menu: string, action: string): void {
  const { catalog } = context.workspace;
  if (!findMenu(catalog, menu)) throw notFound("menu");
  for (const permission of permissionsFor(catalog, menu, action)) requirePermission(context, permission);
}

export function enforce(context: Context, requirement: Requirement, params: Record<string, string> = {}): void {
  const filled = (name: string): string => (name.startsWith(":") ? (params[name.slice(1)] ?? "") : name);
  if (requirement.kind === "admin") requirePermission(context, requirement.permission);
  if (requirement.kind === "menu") requireAction(context, filled(requirement.menu), filled(requirement.action));
}

/** The context in which to read records for an action. Shares count for nothing in one that they never widen. */
export function contextFor(context: Context, menu: string, action: string): Context {
  return requirementsOf(context.workspace.catalog, menu, action).ignoresShares ? withoutShares(context) : context;
}

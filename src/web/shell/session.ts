import { createContext, useContext } from "react";
import type { Department } from "../../model/api/identity/departments.ts";
import type { Colleague, Conventions, Me } from "../../model/api/platform/workspace.ts";
import type { Catalog } from "../../model/catalog.ts";
import { departmentNames, departmentPaths, userNames } from "../../model/directory-names.ts";
import { FIELD_TYPES } from "../../model/field-types/index.ts";
import { permissionsFor } from "../../model/permissions.ts";
import { api } from "../api/client.ts";
import { queryClient } from "../api/hooks.ts";
import { language } from "../text/define.ts";

export const SESSION_KEY = ["session"];

/** Who is signed in and what the company looks like. It only shapes the screens: the server decides. */
export interface Session {
  me: Me;
  company: Conventions;
  catalog: Catalog;
  users: ReadonlyMap<string, Colleague>;
  departments: ReadonlyMap<string, Department>;
  /** The first permission that an action on a menu takes and the user lacks. */
  missing(menu: string, action: string): string | undefined;
  may(menu: string, action: string): boolean;
  /** This and `departmentName` add what tells two of one name apart. */
  userName(id: string | null | undefined): string;
  departmentName(id: string | null | undefined): string;
  /** Such as "Sales › Tokyo". */
  departmentPath(id: string): string;
  formatTime(instant: string): string;
  formatDate(date: string): string;
  formatMoney(amount: string): string;
}

export async function loadSession(): Promise<Session> {
  const me = await api("GET /me");
  const { company, catalog, ...directory } = await api("GET /workspace");
  const users = new Map(directory.users.map((user) => [user.id, user]));
  const departments = new Map(directory.departments.map((department) => [department.id, department]));
  const missing: Session["missing"] = (menu, action) =>
    permissionsFor(catalog, menu, action).find((permission) => !Object.hasOwn(me.permissions, permission));
  const format = (type: "date" | "date-time" | "currency") => (value: string) =>
    FIELD_TYPES[type].format(value, { ...company, language: language(), options: [] });
  const names = {
    user: userNames(users, departments),
    department: departmentNames(departments),
    path: departmentPaths(departments),
  };
  return {
    me,
    company,
    catalog,
    users,
    departments,
    missing,
    may: (menu, action) => missing(menu, action) === undefined,
    userName: (id) => names.user.get(id ?? "") ?? "",
    departmentName: (id) => names.department.get(id ?? "") ?? "",
    departmentPath: (id) => names.path.get(id) ?? "",
    formatTime: format("date-time"),
    formatDate: format("date"),
    formatMoney: format("currency"),
  };
}

export function reloadSession(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: SESSION_KEY });
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("This screen needs a sign-in.");
  return session;
}

import type { AllowScope } from "../../../../../engine/index.ts";
import type { GroupChange, Member, NewGroup } from "../../../../../model/api/access/groups.ts";
import type { PermissionRow } from "../../../../../model/permissions.ts";
import type { DepartmentKey, Role } from "./staff.ts";

interface Members {
  withRole(role: Role): Member[];
  department(key: DepartmentKey): Member;
}

type Test = (row: PermissionRow) => boolean;

const does =
  (...actions: string[]): Test =>
  ({ action }) =>
    actions.includes(action);
const isSales: Test = ({ menu }) => menu === "sales";
const isSalary: Test = ({ section }) => section === "fields";
const isSeeConfidential = does("see-confidential");
const isEveryday = does("new", "list", "detail", "edit", "copy", "document", "email", "google-search", "yahoo-search");

/** The sample's groups, chosen to demonstrate a blank box, each scope and a Deny. */
export function sampleGroups(rows: PermissionRow[], members: Members): { users: GroupChange; others: NewGroup[] } {
  const keys = (test: Test): string[] => rows.filter(test).map(({ key }) => key);
  const allow = (scope: AllowScope, test: Test): Record<string, AllowScope> =>
    Object.fromEntries(keys(test).map((key) => [key, scope]));
  return {
    users: {
      description: "Everyone’s everyday work. Sales, deleting and bulk actions are blank, so other groups decide them.",
      allow: {
        ...allow("all", (row) => isEveryday(row) && !isSales(row)),
        ...allow("own", (row) => row.action === "edit" && !isSales(row)),
      },
    },
    others: [
      {
        name: "Consultants",
        description:
          "Everyone in Consulting and below it. They edit within their department, and share and delete only their own.",
        members: [members.department("consulting")],
        allow: {
          ...allow("all", isSalary),
          ...allow("department", (row) => row.action === "edit" || (isSales(row) && isEveryday(row))),
          ...allow("own", does("delete", "import", "bulk-email", "share")),
        },
      },
      {
        name: "Managers",
        description: "Every action, Export included, on every record that is not confidential.",
        members: [...members.withRole("administrator"), ...members.withRole("manager")],
        allow: allow("all", (row) => !isSeeConfidential(row)),
      },
      {
        name: "Confidential searches",
        description: "The managers see every confidential record. The administrator does not.",
        members: members.withRole("manager"),
        allow: allow("all", isSeeConfidential),
      },
      {
        name: "Accounting",
        description: "All of Sales, and no candidate’s details.",
        members: members.withRole("accounting"),
        allow: allow("all", (row) => isSales(row) || row.key === "report.export"),
        deny: ["person.detail", "resume.detail"],
      },
      {
        name: "Temporary staff",
        description: "No salaries, no Sales and nothing in bulk. Each Deny here wins over any Allow in another group.",
        members: members.withRole("temporary"),
        deny: keys((row) => isSales(row) || isSalary(row) || row.section === "bulk" || row.action === "delete"),
      },
    ],
  };
}

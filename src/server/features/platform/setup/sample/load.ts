import { randomBytes } from "node:crypto";
import type { SampleSignIn } from "../../../../../model/api/platform/setup.ts";
import { findRecordMenu } from "../../../../../model/catalog.ts";
import { LANGUAGES } from "../../../../../model/language.ts";
import { permissionRows, USERS_GROUP } from "../../../../../model/permissions.ts";
import { changeSettings } from "../../../../core/change-settings.ts";
import { actorFor, type PublicContext } from "../../../../core/context.ts";
import { CATALOG, writeSetting } from "../../../../core/settings.ts";
import { addGroup, changeGroup } from "../../../access/index.ts";
import { addDepartment, addUser } from "../../../identity/index.ts";
import { sampleGroups } from "./groups.ts";
import { addSampleRecords } from "./records.ts";
import { addSampleSharing } from "./sharing.ts";
import { DEPARTMENTS, PROTECTED_FIELDS, STAFF, type StaffMember } from "./staff.ts";

type AddedStaff = StaffMember & SampleSignIn & { id: string };

async function addDepartments(context: PublicContext): Promise<Map<string, string>> {
  const ids = new Map<string, string>();
  for (const { key, name, ...place } of DEPARTMENTS) {
    const parent = "parent" in place ? ids.get(place.parent) : null;
    ids.set(key, (await changeSettings(context, (open) => addDepartment(open, { name, parent }))).result.id);
  }
  return ids;
}

async function addStaff(
  context: PublicContext,
  staff: StaffMember[],
  departments: Map<string, string>,
): Promise<AddedStaff[]> {
  const added: AddedStaff[] = [];
  for (const member of staff) {
    const { name, language, role } = member;
    const signIn = { email: `${member.login}@sample.example.com`, password: randomBytes(8).toString("hex") };
    const type = role === "administrator" ? "admin" : "standard";
    const id = await addUser(context, {
      ...signIn,
      name,
      language,
      type,
      departments: [departments.get(member.department) ?? ""],
    });
    added.push({ ...member, ...signIn, id });
  }
  return added;
}

function protectSalaries({ db, workspace }: PublicContext): Promise<void> {
  const catalog = structuredClone(workspace.catalog);
  for (const [menu, keys] of Object.entries(PROTECTED_FIELDS)) {
    for (const field of findRecordMenu(catalog, menu)?.fields ?? []) field.protected ||= keys.includes(field.key);
  }
  return writeSetting(db, CATALOG, catalog);
}

/**
 * Fills a company that the caller has just found empty, inside the caller's transaction. With
 * `administrator`, that user stands in for the sample's own.
 */
export async function loadSampleCompany(context: PublicContext, administrator?: string): Promise<SampleSignIn[]> {
  const departments = await addDepartments(context);
  const staff = STAFF.filter(({ role }) => role !== "administrator" || !administrator);
  const { result: added, after: workspace } = await changeSettings(context, (open) =>
    addStaff(open, staff, departments),
  );

  // The records are made while Users still allows everything.
  for (const language of LANGUAGES) {
    const owners = added.filter(
      (member) => member.language === language && !["accounting", "temporary"].includes(member.role),
    );
    const actors = owners.flatMap(({ id }) => actorFor(workspace, id) ?? []);
    await addSampleRecords(
      language,
      actors.map((actor) => ({ ...context, workspace, actor })),
    );
  }

  await changeSettings(context, protectSalaries);
  const everyone = administrator ? [...added, { id: administrator, role: "administrator" }] : added;
  const { after } = await changeSettings(context, async (open) => {
    const { users, others } = sampleGroups(permissionRows(open.workspace.catalog), {
      withRole: (role) => everyone.filter((member) => member.role === role).map(({ id }) => ({ user: id })),
      department: (key) => ({ department: departments.get(key) ?? "" }),
    });
    await changeGroup(open, USERS_GROUP, users);
    for (const group of others) await addGroup(open, group);
  });
  await addSampleSharing((login) => {
    const actor = actorFor(after, added.find((member) => member.login === login)?.id ?? "");
    if (!actor) throw new Error(`The sample has no user ${login}.`);
    return { ...context, workspace: after, actor };
  });
  return added.map(({ name, email, password, role }) => ({ name, email, password, role }));
}

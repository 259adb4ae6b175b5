import { sql } from "kysely";
import type { NewUser, User, UserChange } from "../../../../model/api/identity/users.ts";
import { foldAddress, sortedByName } from "../../../../model/folding.ts";
import { isUuid } from "../../../../model/ids.ts";
import { USERS_GROUP } from "../../../../model/permissions.ts";
import { audit } from "../../../core/audit.ts";
import type { Context, PublicContext } from "../../../core/context.ts";
import { badField, checkVersion, notFound, taken } from "../../../core/problem.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { type Database, json } from "../../../db/database.ts";
import { violates } from "../../../db/errors.ts";
import { dropPasswordLinks, storePassword } from "../sign-in/password-links.ts";
import { hashNewPassword } from "../sign-in/passwords.ts";
import { endSessions } from "../sign-in/sign-in.ts";

// The commands that write run inside `changeSettings`.

export async function listUsers(db: Database, id?: string): Promise<User[]> {
  let query = db.selectFrom("users").selectAll().where("kind", "=", "person").orderBy("id");
  if (id !== undefined) query = query.where("id", "=", id);
  return sortedByName(await query.execute(), ({ name }) => name).map(
    ({ passwordHash, lastSignInAt, email, ...user }) => ({
      ...user,
      email: email ?? "",
      hasPassword: passwordHash !== null,
      lastSignInAt: lastSignInAt?.toISOString() ?? null,
    }),
  );
}

export async function findUser(db: Database, id: string): Promise<User> {
  const [user] = isUuid(id) ? await listUsers(db, id) : [];
  if (!user) throw notFound("user");
  return user;
}

function checkUser(workspace: Workspace, { departments = [], startDate, endDate }: UserChange): void {
  const unknown = departments.findIndex((id) => !workspace.departments.has(id));
  if (unknown >= 0) throw badField(`departments[${unknown}]`, "unknown-department");
  if (startDate && endDate && endDate < startDate) throw badField("endDate", "ends-before-start");
}

/** The database's own index knows the case of ASCII letters alone. */
async function checkEmailIsFree(db: Database, email: string, own?: string): Promise<void> {
  const rest = /^[!-~]*$/.test(email)
    ? sql<boolean>`octet_length(email) > length(email)`
    : sql<boolean>`email is not null`;
  const users = await db.selectFrom("users").select(["id", "email"]).where(rest).execute();
  if (users.some((user) => user.id !== own && foldAddress(user.email ?? "") === foldAddress(email)))
    throw taken("email");
}

function withoutRepeats(departments: string[] | undefined): string[] | undefined {
  return departments && [...new Set(departments)];
}

function refuseTakenEmail(error: unknown): never {
  throw violates(error, "unique", "users_email") ? taken("email") : error;
}

/** Adds a user, who joins the Users group. */
export async function addUser(context: PublicContext, { password, ...user }: NewUser): Promise<string> {
  const { db, workspace } = context;
  checkUser(workspace, user);
  await checkEmailIsFree(db, user.email);
  const passwordHash = password === undefined ? null : await hashNewPassword(workspace, password);
  const { id } = await db
    .insertInto("users")
    .values({ ...user, departments: withoutRepeats(user.departments), passwordHash })
    .returning("id")
    .executeTakeFirstOrThrow()
    .catch(refuseTakenEmail);
  // Raise the group's version, so that a save from an editor opened earlier is refused instead of removing this user.
  await db
    .updateTable("groups")
    .set({ members: sql`members || ${json([{ user: id }])}`, version: sql`version + 1` })
    .where("id", "=", USERS_GROUP)
    .execute();
  await audit(context, { action: "user.add", subject: id, fields: Object.keys(user) });
  return id;
}

export async function changeUser(
  context: PublicContext & Partial<Context>,
  id: string,
  { version, password, ...change }: UserChange,
): Promise<void> {
  const { db, workspace, actor } = context;
  const current = await findUser(db, id);
  checkVersion(version, current.version);
  checkUser(workspace, { ...current, ...change });
  if (change.email && foldAddress(change.email) !== foldAddress(current.email))
    await checkEmailIsFree(db, change.email, id);
  await db
    .updateTable("users")
    .set({ ...change, departments: withoutRepeats(change.departments), version: current.version + 1 })
    .where("id", "=", id)
    .execute()
    .catch(refuseTakenEmail);
  if (password !== undefined)
    await storePassword(context, id, await hashNewPassword(workspace, password), actor?.sessionId);
  // End the sessions now, or they would work again if the user were reactivated.
  if (change.active === false) await endSessions(db, id);
  if (change.active === false || (change.email ?? current.email) !== current.email) await dropPasswordLinks(db, id);
  const fields = Object.entries(change)
    .filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(current[key as keyof typeof change]))
    .map(([key]) => key);
  await audit(context, {
    action: "user.edit",
    subject: id,
    fields: password === undefined ? fields : [...fields, "password"],
  });
}

import { sql } from "kysely";
import { json } from "../src/server/db/database.ts";

/** Adds many users, in ten branches of five teams, to the Users group, and groups that each hold a team and 50 users. */
export function addCrowd(company, { users = 5000, groups = 100 } = {}) {
  return company.changeSettings(async ({ db, workspace }) => {
    const add = (rows) => db.insertInto("departments").values(rows).returning(["id", "name"]).execute();
    const branches = await add(Array.from({ length: 10 }, (_, index) => ({ name: `Branch ${index}`, parent: null })));
    const teams = await add(
      Array.from({ length: 50 }, (_, index) => ({ name: `Team ${index}`, parent: branches[index % 10].id })),
    );
    const { rows } = await sql`
      insert into users (name, email, departments)
      select 'Member ' || to_char(n, 'FM0000'), 'member' || n || '@example.com',
        array[(${teams.map(({ id }) => id)}::uuid[])[n % 50 + 1]]
      from generate_series(1, ${users}::int) n returning id`.execute(db);
    const members = rows.map(({ id }) => ({ user: id }));
    await sql`update groups set members = members || ${json(members)}, version = version + 1 where id = 'users'`.execute(
      db,
    );
    const { permissions } = workspace.policy;
    const crowd = Array.from({ length: groups }, (_, index) => ({
      id: `crowd-${index}`,
      name: `Crowd ${String(index).padStart(3, "0")}`,
      members: json([{ department: teams[index % 50].id }, ...members.slice(index * 50, index * 50 + 50)]),
      allow: json({ [permissions[index % permissions.length]]: "own" }),
      deny: json(index % 10 === 0 ? [permissions[(index + 1) % permissions.length]] : []),
    }));
    await db.insertInto("groups").values(crowd).execute();
    return members.map(({ user }) => user);
  });
}

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { sql } from "kysely";
import { withCompany } from "../../src/cli/location-options.ts";
import { passAllGatesDown } from "../../src/server/guard/index.ts";

const SHARES = 10_000;

/** Copies a company, and in the copy makes one record in a hundred confidential and lends 10,000 people. */
export async function prepareCopy(plain: string, data: string): Promise<void> {
  if (existsSync(data)) return;
  execFileSync("cp", ["-Rp", plain, data]);
  await withCompany({ data }, ({ db, workspace }) =>
    db.connection().execute(async (connection) => {
      await sql`set statement_timeout = 0`.execute(connection);
      await sql`
        update guarded.records set gated = true,
          gates = jsonb_build_array(jsonb_build_object('id', id, 'menu', menu, 'owner', owner, 'department', department))
        where hashtext(id::text) % 100 = 0`.execute(connection);
      await passAllGatesDown({ db: connection, workspace });
      await sql`
        insert into shares (record_id, user_id, giver, menu, level, withheld)
        select id, staff[1 + row_number() over () % cardinality(staff)], owner, menu, 'view', '{}'
        from (select * from guarded.records where menu = 'person' order by md5(id::text) limit ${SHARES}) people,
          (select array_agg(id) as staff from users where type = 'standard') everyone`.execute(connection);
      await sql`vacuum analyze guarded.records`.execute(connection);
    }),
  );
}

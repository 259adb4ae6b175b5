import type pg from "pg";

const CREATED_RELATION = /^create (?:table|view|sequence) ([\w.]+)/gm;

/** The tables, views and sequences that a migration's SQL creates. */
export function relationsCreatedBy(migration: string): string[] {
  return [...migration.matchAll(CREATED_RELATION)].flatMap(([, name]) => name ?? []);
}

/**
 * Takes away other roles' privileges on these relations, their sequences and the `guarded` schema. Some hosts grant
 * every new table to roles that the public can act as, and whoever can insert a session can sign in as anyone.
 * Reading stays with a role that was given only that, by hand. Other programs' tables in the schema are left alone.
 */
export async function revokeOthersPrivileges(client: pg.ClientBase, relations: readonly string[]): Promise<void> {
  const { rows } = await client.query<{ statement: string }>(
    `with named as (select to_regclass(name)::oid as id from unnest($1::text[]) name),
    objects as (
      select format('%s %s', case relkind when 'S' then 'sequence' else 'table' end, c.oid::regclass) as name,
        relowner as owner, relacl as acl
      from pg_class c
      where c.oid in (select id from named) or relkind = 'S' and c.oid in (
        select objid from pg_depend where classid = 'pg_class'::regclass and refobjid in (select id from named))
      union all
      select 'schema guarded', nspowner, nspacl from pg_namespace where nspname = 'guarded'),
    automatic as (select (aclexplode(defaclacl)).grantee from pg_default_acl union select 0)
    select distinct format('revoke all on %s from %s cascade', name,
      case grantee when 0 then 'public' else grantee::regrole::text end) as statement
    from objects, aclexplode(acl)
    where pg_has_role(owner, 'usage') and grantee <> owner
      and (grantee in (select grantee from automatic) or privilege_type not in ('SELECT', 'USAGE'))`,
    [relations],
  );
  for (const { statement } of rows) await client.query(statement);
}

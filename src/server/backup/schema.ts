import type pg from "pg";

// What a database holds is asked of PostgreSQL's own catalogs, so that a new table needs no change here.
// Names come quoted as SQL needs them, and without the default schema, whatever that is called.

const IS_OURS = `
  c.relnamespace in (select oid from pg_namespace where nspname in (current_schema(), 'guarded'))
  and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')`;

export interface Table {
  name: string;
  columns: string[];
}

/** Every table but the list of migrations, which a restore writes by running them. */
export async function listTables(client: pg.ClientBase): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    select c.oid::regclass::text as name,
      array(select quote_ident(attname) from pg_attribute
        where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns
    from pg_class c where c.relkind = 'r' and c.oid::regclass::text <> 'migrations' and ${IS_OURS} order by 1`);
  return rows;
}

export async function listSequences(client: pg.ClientBase): Promise<{ name: string; last: string | null }[]> {
  const { rows } = await client.query(`
    select c.oid::regclass::text as name, pg_sequence_last_value(c.oid)::text as last
    from pg_class c where c.relkind = 'S' and ${IS_OURS} order by 1`);
  return rows;
}

export async function isMigrated(client: pg.ClientBase): Promise<boolean> {
  const { rows } = await client.query("select from pg_class where oid = to_regclass('migrations')");
  return rows.length > 0;
}

/**
 * The foreign keys, triggers and indexes, with the statements that take them away for a load and put
 * them back. The tables' owner may do this; switching them off for a session would take a superuser.
 */
export async function listLoadBlockers(client: pg.ClientBase): Promise<{ remove: string; putBack: string }[]> {
  const { rows } = await client.query(`
    select format('alter table %s drop constraint %I', c.oid::regclass, conname) as remove,
      format('alter table %s add constraint %I %s', c.oid::regclass, conname, pg_get_constraintdef(k.oid)) as "putBack",
      1 as turn
    from pg_constraint k join pg_class c on c.oid = conrelid where contype = 'f' and ${IS_OURS}
    union all
    select format('alter table %s disable trigger %I', c.oid::regclass, tgname),
      format('alter table %s enable %s trigger %I', c.oid::regclass,
        case tgenabled when 'A' then 'always' when 'R' then 'replica' end, tgname), 2
    from pg_trigger join pg_class c on c.oid = tgrelid where not tgisinternal and tgenabled <> 'D' and ${IS_OURS}
    union all
    select format('drop index %s', indexrelid::regclass), pg_get_indexdef(indexrelid), 3
    from pg_index join pg_class c on c.oid = indrelid
    where not exists (select from pg_constraint where conindid = indexrelid and contype <> 'f') and ${IS_OURS}
    order by turn`);
  return rows;
}

export interface DatabaseObject {
  /** Such as "table public.users". */
  name: string;
  drop: string;
}

/** The tables, functions and types that are no part of something else. */
export async function listObjects(client: pg.ClientBase): Promise<DatabaseObject[]> {
  const { rows } = await client.query<DatabaseObject>(`
    select o.type || ' ' || o.identity as name, format('drop %s if exists %s cascade', o.type, o.identity) as drop
    from pg_depend d join pg_namespace n on n.oid = d.refobjid, pg_identify_object(d.classid, d.objid, 0) o
    where d.refclassid = 'pg_namespace'::regclass and d.deptype = 'n' and o.type <> 'extension'
      and n.nspname in (current_schema(), 'guarded')
      and not exists (select from pg_depend part
        where (part.classid, part.objid, part.objsubid) = (d.classid, d.objid, 0) and part.deptype in ('a', 'e', 'i'))`);
  return rows;
}

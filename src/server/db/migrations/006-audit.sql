create index audit_time on audit (at, id);
create index audit_actor on audit (actor_id, at, id);
create index audit_action on audit (action, at, id);
create index audit_denied on audit (at, id) where outcome = 'denied';
create index audit_records on audit using gin (records) where records <> '{}';
create index audit_exports on audit (actor_id, id) where action like '%.export' and outcome = 'allowed';

-- Entries in the order that they were sealed. Each hash covers its entry and the hash before it.
-- There is no foreign key: a link has to outlast its entry in order to name it as missing.
create table audit_chain (
  position bigint primary key,
  entry_id bigint not null unique,
  hash bytea not null
);

-- At most one row. Every entry up to this id is sealed, and no transaction can still add one there.
create table audit_sealing (
  settled bigint not null,
  single boolean primary key default true check (single)
);

create function refuse_audit_change() returns trigger language plpgsql as $$
declare
  has_rows boolean := true;
begin
  -- Emptying an empty table loses nothing, and a restore may begin that way.
  if tg_op = 'TRUNCATE' then
    execute format('select exists (select from %s)', tg_relid::regclass) into has_rows;
  end if;
  if has_rows then
    raise exception 'the audit log is append-only';
  end if;
  return null;
end
$$;

create trigger append_only before update or delete on audit for each row execute function refuse_audit_change();
create trigger never_emptied before truncate on audit execute function refuse_audit_change();
create trigger append_only before update or delete on audit_chain for each row execute function refuse_audit_change();
create trigger never_emptied before truncate on audit_chain execute function refuse_audit_change();

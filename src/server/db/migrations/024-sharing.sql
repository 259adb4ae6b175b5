-- A record lent to a user. Two people may each lend the same one, and neither can end the other's share.
create table shares (
  record_id uuid not null references guarded.records on delete cascade,
  user_id uuid not null references users,
  giver uuid not null references users,
  menu text not null,
  level text not null check (level in ('view', 'edit')),
  -- The actions of the level that the giver did not have on the record, and so could not give.
  withheld text[] not null,
  until timestamptz(3),
  created_at timestamptz(3) not null default now(),
  primary key (record_id, user_id, giver)
);

-- Every change to the shares raises this, and each server then loads them again.
alter table state add column share_revision integer not null default 0;

-- A record's gates are the confidential records that a user must be let into before reaching it: itself, and any that
-- it hangs on. Each has its id, menu, owner and department. `gated` says whether there are any, and is in the indexes
-- that lists are counted from, so that the other records are still counted without being read.
alter table guarded.records add column gates jsonb, add column gated boolean not null default false,
  add constraint records_gated check (gated = (gates is not null));
create index records_gates on guarded.records using gin (gates jsonb_path_ops) where gated;

drop index guarded.records_newest, guarded.records_owner, guarded.records_phase;
create index records_newest on guarded.records (menu, id) include (owner, department, gated) where deleted_at is null;
create index records_owner on guarded.records (owner, menu, id) include (deleted_at, gated);
create index records_phase on guarded.records (menu, phase, updated_at, id) include (owner, department, gated)
  where deleted_at is null;

-- Whether every gate of a record lets a user in. As a function it is planned once, and leaves a query free to run in
-- parallel. `covers` in guard/reach.ts says the same of a record that has been loaded. Its cost is just high
-- enough for a scope to be tested first.
create function guarded.admits(
  record_id uuid, visitor uuid, whole_menus text[], department_menus text[], departments uuid[],
  shared uuid[], withheld uuid[]
) returns boolean language plpgsql stable parallel safe cost 12 as $$
declare
  gates jsonb;
  gate jsonb;
begin
  select r.gates into gates from guarded.records r where r.id = record_id;
  for place in 0 .. coalesce(jsonb_array_length(gates), 0) - 1 loop
    gate := gates -> place;
    if (
      (gate ->> 'owner')::uuid = visitor or gate ->> 'menu' = any(whole_menus)
      or (gate ->> 'menu' = any(department_menus) and (gate ->> 'department')::uuid = any(departments))
      or ((gate ->> 'id')::uuid = any(shared) and not ((gate ->> 'id')::uuid = record_id and record_id = any(withheld)))
    ) is not true then
      return false;
    end if;
  end loop;
  return true;
end $$;

-- The phases that a record has left, each once. The history has them too, but a funnel over a
-- million records cannot read it in time.
alter table guarded.records add column past_phases text[] not null default '{}';

create function guarded.note_past_phase() returns trigger language plpgsql as $$
begin
  new.past_phases := new.past_phases || old.phase;
  return new;
end $$;

create trigger note_past_phase before update of phase on guarded.records for each row
  when (old.phase is not null and old.phase is distinct from new.phase and old.phase <> all (new.past_phases))
  execute function guarded.note_past_phase();

-- A column of the board, in its order. With the owner and department, any scope is counted from the index alone.
create index records_phase on guarded.records (menu, phase, updated_at, id) include (owner, department)
  where deleted_at is null;

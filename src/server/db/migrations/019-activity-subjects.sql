-- Who sees an Activity depends on the record that it is about. This holds that record's id, menu, owner and
-- department, followed by those of the record that it is about in turn, up to eight. It is kept when the record is
-- erased, so that erasing one shows its Activities to nobody new.
alter table guarded.records add column about jsonb;

create function guarded.subjects(subject guarded.records) returns jsonb language sql immutable as $$
  select (jsonb_build_array(jsonb_build_object(
    -- Whoever sees a Client sees its Contracts.
    'id', case subject.menu when 'contract' then subject.data ->> 'client' else subject.id::text end,
    'menu', case subject.menu when 'contract' then 'client' else subject.menu end,
    'owner', subject.owner, 'department', subject.department
  )) || coalesce(subject.about, '[]')) - 8
$$;

do $$
begin
  loop
    update guarded.records activity set about = guarded.subjects(subject) from guarded.records subject
    where activity.menu = 'activity'
      and subject.id = (case when activity.menu = 'activity' then activity.data ->> 'record' end)::uuid
      and activity.about is distinct from guarded.subjects(subject);
    exit when not found;
  end loop;
end $$;

-- True of an edit that was undone, and of the edit that undid it.
alter table guarded.history add column undone boolean not null default false;

-- By permission, the records that the task took out of its reach. An undo may bring those back.
alter table undo_batches add column given_away jsonb not null default '{}';

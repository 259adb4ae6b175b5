-- What each record holds under each rule, as hashes of the rule and of the normalised values. It only
-- suggests where to look: a match is always confirmed on the records themselves.
create table guarded.duplicate_keys (
  rule integer not null,
  key bigint not null,
  record_id uuid not null,
  primary key (rule, key, record_id)
);
create index duplicate_keys_record on guarded.duplicate_keys (record_id);

-- In place of a cascading foreign key, whose check on each key is a large part of the time that an import takes.
create function guarded.erase_duplicate_keys() returns trigger language plpgsql as $$
begin
  delete from guarded.duplicate_keys where record_id in (select id from erased);
  return null;
end $$;
create trigger erase_duplicate_keys after delete on guarded.records referencing old table as erased
  for each statement execute function guarded.erase_duplicate_keys();

-- Always empty. Inserting a key and deleting it again makes others who insert it wait for the commit:
-- a lock on one value, of which a transaction can hold any number.
create table guarded.duplicate_claims (key bigint primary key);

-- The pairs that someone has marked "not a duplicate".
create table guarded.distinct_pairs (
  first_id uuid not null references guarded.records on delete cascade,
  second_id uuid not null references guarded.records on delete cascade,
  primary key (first_id, second_id),
  check (first_id < second_id)
);
create index distinct_pairs_second on guarded.distinct_pairs (second_id);

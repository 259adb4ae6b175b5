-- A record's texts as they are compared and sorted, worked out by the application so that every database gives the
-- same order. It is null on the records that are already here: a chore fills it in, and rebuilds their keywords and
-- duplicate keys with it.
alter table guarded.records add column folded jsonb;
alter table guarded.records alter column folded set default '{}';
create index records_to_fold on guarded.records (id) where folded is null;

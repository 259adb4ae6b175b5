-- The records that a bulk update or delete has still to do. A batch leaves in the transaction that does it.
create table bulk_batches (
  task_id uuid not null references tasks on delete cascade,
  position integer not null,
  records uuid[] not null,
  primary key (task_id, position)
);

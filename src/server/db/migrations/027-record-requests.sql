-- A Resume or a Process that was lent along with its Person or Job. Ending that share ends this one.
alter table shares add column along_with uuid;
create index shares_along_with on shares (along_with) where along_with is not null;

-- A user asks for one record. It names no owner, because it goes to whoever owns the record at the time.
create table record_requests (
  id uuid primary key default gen_random_uuid(),
  record_id uuid not null references guarded.records on delete cascade,
  menu text not null,
  user_id uuid not null references users,
  level text not null check (level in ('view', 'edit')),
  days integer not null,
  reason text not null,
  state text not null default 'pending' check (state in ('pending', 'granted', 'declined', 'withdrawn')),
  created_at timestamptz not null default now(),
  decided_by uuid references users,
  decided_at timestamptz,
  answer text,
  granted_until timestamptz,
  -- It has been answered, and the user who asked has not looked yet.
  unread boolean not null default false
);
create unique index record_requests_pending on record_requests (menu, record_id, user_id) where state = 'pending';
create index record_requests_record on record_requests (record_id);
create index record_requests_user on record_requests (user_id, created_at);

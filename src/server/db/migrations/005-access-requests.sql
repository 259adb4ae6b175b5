create table access_requests (
  id uuid primary key default gen_random_uuid(),
  user_id uuid not null references users,
  permission text not null,
  reason text not null,
  state text not null default 'pending' check (state in ('pending', 'granted', 'declined', 'withdrawn')),
  created_at timestamptz not null default now(),
  decided_by uuid references users,
  decided_at timestamptz,
  answer text,
  -- No reference: the group may be deleted later.
  group_id text,
  granted_from timestamptz,
  granted_until timestamptz
);
create unique index access_requests_pending on access_requests (user_id, permission) where state = 'pending';
create index access_requests_user on access_requests (user_id, created_at);

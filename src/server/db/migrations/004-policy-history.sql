-- One row for each change to users, departments, groups or the list of permissions.
create table policy_revisions (
  number integer primary key,
  -- The value of state.revision that the change led to. Other settings raise that too.
  settings_revision integer not null unique,
  at timestamptz(3) not null,
  author_id uuid references users,
  note text,
  restores integer
);
create index policy_revisions_at on policy_revisions (at);

-- Only the parts that a revision changed. A null value is a part that it removed.
create table policy_parts (
  kind text not null check (kind in ('group', 'member', 'user', 'department', 'permission')),
  id text not null,
  revision integer not null references policy_revisions,
  value jsonb,
  primary key (kind, id, revision)
);
create index policy_parts_revision on policy_parts (revision);

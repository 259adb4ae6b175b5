create table saved_searches (
  id uuid primary key default gen_random_uuid(),
  menu text not null,
  owner uuid not null references users,
  name text not null,
  shared boolean not null,
  definition jsonb not null
);
create index saved_searches_menu on saved_searches (menu);

create table templates (
  id uuid primary key default gen_random_uuid(),
  version integer not null default 1,
  menu text not null,
  kind text not null check (kind in ('pdf', 'docx', 'mail')),
  name text not null,
  language text not null,
  -- Without an owner, it is the company's.
  owner uuid references users,
  subject text not null default '',
  body text not null default '',
  file bytea,
  constraint docx_has_a_file check ((kind = 'docx') = (file is not null))
);
create index templates_menu on templates (menu, owner);

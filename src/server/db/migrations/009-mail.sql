-- What someone wrote, with its tags not filled in. Where a task sends it, the two share their id.
create table guarded.mailings (
  id uuid primary key,
  sender uuid not null references users,
  menu text not null,
  action text not null,
  -- Set when it was written about one record, so that erasing the record erases what was typed.
  record_id uuid references guarded.records on delete cascade,
  letter jsonb not null
);
create index mailings_record on guarded.mailings (record_id);

-- Uploads, kept only until the mailing has ended.
create table guarded.mailing_files (
  mailing_id uuid not null references guarded.mailings on delete cascade,
  position integer not null,
  name text not null,
  content bytea not null,
  primary key (mailing_id, position)
);

-- One message. A skipped one has no Activity.
create table guarded.mails (
  id uuid primary key,
  mailing_id uuid not null references guarded.mailings on delete cascade,
  record_id uuid not null references guarded.records on delete cascade,
  activity_id uuid unique references guarded.records on delete cascade,
  state text not null check (state in ('queued', 'sending', 'sent', 'not-sent', 'failed', 'skipped')),
  reason text,
  reply text,
  tries integer not null default 0,
  at timestamptz(3) not null default now()
);
create index mails_mailing on guarded.mails (mailing_id, id);
create index mails_record on guarded.mails (record_id);

-- What each tag came to. Kept apart from the text, so that each reader gets only what they may see.
create table guarded.mail_values (
  mail_id uuid not null references guarded.mails on delete cascade,
  tag text not null,
  -- The record that it was read from, if any.
  record_id uuid references guarded.records on delete cascade,
  text text not null,
  primary key (mail_id, tag)
);
create index mail_values_record on guarded.mail_values (record_id);

alter table guarded.mails
  -- The recipients that are still to get the message, by their place in its envelope. Null is all of them.
  add column pending integer[],
  -- Whether the server has taken it for any recipient, and has refused it for any.
  add column is_delivered boolean not null default false,
  add column is_refused boolean not null default false,
  -- A cause of failure that is not a reply of the SMTP server.
  add column cause text,
  -- When it was last handed to the server, for keeping to the company's rate.
  add column tried_at timestamptz(3);
create index mails_tried on guarded.mails (tried_at) where tried_at is not null;

alter table guarded.mailings
  add column pause text,
  add column paused_until timestamptz(3),
  -- Since when the server has held the mailing up without taking a message.
  add column stalled_since timestamptz(3);

-- How many of a task's attempts ended by its own choice to wait. Those are no sign of a crash.
alter table tasks add column waits integer not null default 0;

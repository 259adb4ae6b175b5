create table two_step (
  user_id uuid primary key references users,
  -- Encrypted with the server's key.
  secret text not null,
  -- False until the user has shown a first code.
  confirmed boolean not null default false,
  -- The 30-second step of the last code used. That code and all before it are spent.
  last_step integer not null default 0,
  recovery_hashes text[] not null default '{}'
);

-- Whether this sign-in has shown a code as well as a password.
alter table sessions add column two_step boolean not null default false;

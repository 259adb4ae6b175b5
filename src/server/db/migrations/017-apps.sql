create table app_tokens (
  id uuid primary key default gen_random_uuid(),
  app_id uuid not null references users,
  token_hash text not null unique,
  -- The last few characters, by which an administrator tells tokens apart.
  hint text not null,
  created_at timestamptz not null default now(),
  expires_at timestamptz,
  last_used_at timestamptz,
  last_address text
);
create index app_tokens_app on app_tokens (app_id);

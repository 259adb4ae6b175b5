create table reports (
  id uuid primary key default gen_random_uuid(),
  version integer not null default 1,
  name jsonb not null,
  -- A report without an owner is the whole company's.
  owner uuid references users,
  department uuid references departments on delete set null,
  definition jsonb not null,
  updated_at timestamptz(3) not null default now()
);

insert into reports (id, name, definition) values
  ('5e415400-0000-4000-8000-000000000001', '{"en": "Selection funnel", "ja": "選考ファネル"}', '{
    "menu": "process", "filters": [], "group": {"field": "phase", "reachedUpTo": "accepted"},
    "measures": [{"kind": "count"}], "chart": "funnel"}'),
  ('5e415400-0000-4000-8000-000000000002', '{"en": "Sales by month", "ja": "月別売上"}', '{
    "menu": "sales", "filters": [{"field": "phase", "op": "is-not", "value": ["refunded"]}],
    "group": {"field": "salesDate", "period": "month"},
    "measures": [{"kind": "sum", "field": "amount"}, {"kind": "count"}], "chart": "line"}'),
  ('5e415400-0000-4000-8000-000000000003', '{"en": "Sales by consultant", "ja": "コンサルタント別売上"}', '{
    "menu": "sales", "filters": [{"field": "phase", "op": "is-not", "value": ["refunded"]}],
    "group": {"field": "owner"},
    "measures": [{"kind": "sum", "field": "amount"}, {"kind": "count"}, {"kind": "average", "field": "amount"}],
    "chart": "bar"}'),
  ('5e415400-0000-4000-8000-000000000004', '{"en": "Open jobs by client", "ja": "企業別の募集中求人"}', '{
    "menu": "job", "filters": [{"field": "phase", "op": "is", "value": ["open"]}], "group": {"field": "client"},
    "measures": [{"kind": "count"}], "chart": "bar"}'),
  ('5e415400-0000-4000-8000-000000000005', '{"en": "Activity by consultant", "ja": "コンサルタント別活動件数"}', '{
    "menu": "activity", "filters": [{"field": "phase", "op": "is-not", "value": ["cancelled"]}],
    "group": {"field": "owner"}, "measures": [{"kind": "count"}], "chart": "bar"}');

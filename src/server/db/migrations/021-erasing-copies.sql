-- Each copy of a value names the records that it came from, so that it is erased with any of them.
alter table guarded.mail_values add column sources uuid[] not null default '{}';
alter table guarded.attachments add column sources uuid[] not null default '{}';
create index mail_values_sources on guarded.mail_values using gin (sources) where sources <> '{}';
create index attachments_sources on guarded.attachments using gin (sources) where sources <> '{}';

-- When a phrase was typed, and some of the records that its export handed out.
alter table guarded.search_phrases
  drop column words,
  add column at timestamptz(3) not null default clock_timestamp(),
  add column found uuid[] not null default '{}';

-- The rest works these out for what is already stored.

update guarded.search_phrases p set at = a.at, found = a.records[1:1000]
from audit a, jsonb_path_query(a.detail, 'strict $.**.digest', '{}', true) logged
where a.action like '%.export' and a.outcome = 'allowed' and p.digest = logged #>> '{}';

create view guarded.catalog_fields as
  select menu ->> 'key' as menu, field ->> 'key' as key, field ->> 'type' = 'link' as is_link,
    menu -> 'titleFields' ? (field ->> 'key') as is_title
  from settings, jsonb_array_elements(value -> 'menus') menu, jsonb_array_elements(menu -> 'fields') field
  where settings.key = 'catalog';

create function guarded.held_values(record uuid) returns table (key text, value text) language sql stable as $$
  select key, value from guarded.records, jsonb_each_text(data) where id = record
  union select key, value ->> 'from' from guarded.history, jsonb_each(changes) where record_id = record
$$;

-- Every value that could have been part of the title of a record, or of one that it links to.
create function guarded.title_values(start uuid) returns table (id uuid, value text) language sql stable as $$
  with recursive fields as materialized (select * from guarded.catalog_fields),
  reached (id, depth) as (
    select start, 0
    union select held.value::uuid, depth + 1
    from reached join guarded.records r using (id), guarded.held_values(r.id) held, fields f
    where depth < 5 and f.menu = r.menu and f.key = held.key and f.is_link and held.value is not null
  )
  select distinct r.id, held.value
  from reached join guarded.records r using (id), guarded.held_values(r.id) held, fields f
  where f.menu = r.menu and f.key = held.key and f.is_title and not f.is_link and held.value is not null
$$;

-- A tag that gives a title can hold the names of other records. One with a name that no record holds any longer is
-- from a record that has been erased.
create table title_tags as
  select v.mail_id, v.tag, coalesce(named.sources, '{}') as sources, exists (
    select from unnest(string_to_array(v.text, ' · ')) part
    where not exists (select from unnest(named.names) name where strpos(name, part) > 0)
  ) as is_orphan
  from guarded.mail_values v join guarded.records r on r.id = v.record_id, lateral (
    select array_agg(distinct id) as sources, array_agg(value) as names
    from guarded.title_values(v.record_id) where strpos(v.text, value) > 0
  ) named
  where v.tag = 'this' or (r.menu, substring(v.tag from '[^.]*$')) in (
    select menu, key from guarded.catalog_fields where is_link
  );
update guarded.mail_values v set sources = array_remove(t.sources, v.record_id)
from title_tags t where (t.mail_id, t.tag) = (v.mail_id, v.tag);
delete from guarded.mail_values v using title_tags t
where (t.mail_id, t.tag) = (v.mail_id, v.tag) and t.is_orphan;

-- A server's reply can quote the address of a linked record that has since been erased.
update guarded.mails m set reply = substring(reply from '^\d{3}') from guarded.mailings g
where g.id = m.mailing_id and m.reply is not null and exists (
  select from jsonb_array_elements_text((g.letter -> 'to') || (g.letter -> 'cc')) recipient
  where recipient like '{{%' and not exists (
    select from guarded.mail_values where mail_id = m.id and tag = btrim(recipient, '{} ')
  )
);

delete from guarded.mailings g
where not exists (select from guarded.mails where mailing_id = g.id and state <> 'skipped');

-- An attached document was named "Template - Title", whatever it showed. The audit log tells it from an upload: its
-- entry was written in the same transaction as the entry in the record's history.
create table made_documents as
  select h.record_id, h.at, h.actor_id, h.name, regexp_replace(h.name, ' - .*(\.\w+)$', '\1') as plain_name,
    array_remove(a.records || array(
      select id from guarded.title_values(h.record_id)
      where strpos(h.name, regexp_replace(left(value, 40), '[/\\:*?"<>|]', '_', 'g')) > 0
      union select (r.data ->> f.key)::uuid
      from unnest(a.fields) tag, guarded.records r join guarded.catalog_fields f using (menu)
      where r.id = any(a.records) and f.is_link and f.key = substring(tag from '[^.]*$') and r.data ? f.key
    ), h.record_id) as sources
  from audit a, lateral (
    select record_id, at, actor_id, changes -> 'file' ->> 'to' as name from guarded.history
    where record_id = a.records[1] and actor_id = a.actor_id and kind = 'attached' and at <= a.at
    order by at desc limit 1
  ) h
  where a.action like '%.document' and a.detail ->> 'as' = 'attachment';

update guarded.attachments a set name = d.plain_name, sources = d.sources from made_documents d
where (a.created_at, a.created_by, a.name) = (d.at, d.actor_id, d.name);

update guarded.history h
set changes = jsonb_set(changes, array['file', case kind when 'attached' then 'to' else 'from' end], to_jsonb(d.plain_name))
from made_documents d
where h.kind in ('attached', 'detached') and d.name = coalesce(changes -> 'file' ->> 'to', changes -> 'file' ->> 'from');

update guarded.mailings set letter = jsonb_set(letter, '{enclosed}', (
  select jsonb_agg(coalesce(d.plain_name, enclosed.name) order by position)
  from jsonb_array_elements_text(letter -> 'enclosed') with ordinality enclosed (name, position)
  left join (select distinct name, plain_name from made_documents) d using (name)
))
where letter -> 'enclosed' ?| array(select name from made_documents);

drop table made_documents, title_tags;
drop function guarded.title_values, guarded.held_values;
drop view guarded.catalog_fields;

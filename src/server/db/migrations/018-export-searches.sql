-- What was typed into the search of an export. The audit log can never lose anything, so its entry holds only the digest.
create table guarded.search_phrases (
  digest text primary key,
  -- Goes with the row, so that the digest cannot confirm a guess afterwards.
  salt text not null,
  phrase text not null,
  -- Folded, to be looked for in the records that are erased.
  words text[] not null
);

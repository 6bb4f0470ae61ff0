-- What has been learnt from an image's content. A row can always be made again from the original,
-- and goes with the last record or remote file that has that content.
create table facts (
  sha256 text collate "C" not null,
  -- With its version, such as "border 1".
  analyser text collate "C" not null,
  -- Tells apart one analyser's facts about one content, such as those of two pages.
  variant text collate "C" not null,
  -- JSON.
  value text not null,
  primary key (sha256, analyser, variant)
);

-- The third and further images that a shared result was made from.
create table derived_sources (
  name text collate "C" not null references derived on delete cascade,
  source text collate "C" not null,
  primary key (name, source)
);
create index derived_sources_source on derived_sources (source);

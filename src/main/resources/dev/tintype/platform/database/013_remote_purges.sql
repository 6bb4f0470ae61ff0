-- A download notes itself here before it asks the source, and may record its file only while its
-- row exists. A purge deletes the row, and so does a later download of the same file.
create unlogged table remote_downloads (
  token bigint generated always as identity primary key,
  id text collate "C" not null,
  folders bigint[] not null,
  began_at timestamptz not null default now()
);
create index remote_downloads_id on remote_downloads (id);

-- More about each row of remote_files. Release 0.2.0 writes none, so its files are checked anew.
create table remote_details (
  id text collate "C" primary key references remote_files on delete cascade,
  -- A hash for each folder above the file, by which a purge finds it.
  folders bigint[] not null,
  cache_control text not null,
  -- Hashes of the latest cache busters for which the source was asked.
  busters bigint[] not null
);
create index remote_details_folders on remote_details using gin (folders);

-- Deferred, partial and final uploads are rows of uploads, which gains no column:
--   id        starts with "+". The first release looks up no such id, so it cannot take one of
--             them for a plain upload, but it sweeps them like any other.
--   length    is -1 while it is deferred.
--   image_id  is empty once a partial upload has all its bytes.
create table upload_concats (
  upload_id text collate "C" primary key references uploads on delete cascade,
  -- The Upload-Concat header, as it was sent.
  header text not null
);

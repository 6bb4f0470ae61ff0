-- What `tintype copy-storage` has written, so that a later run can go on from there, and can remove
-- the originals of images that were deleted meanwhile. A row is written before its blob.
create table transfers (
  destination text collate "C" not null,
  sha256 text collate "C" not null,
  -- Set once the blob has been read back whole.
  checked_size bigint,
  primary key (destination, sha256)
);

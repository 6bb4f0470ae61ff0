-- What a release must know to run on this database. Only one row.
create table data_format (
  only_row boolean primary key default true check (only_row),
  -- The newest migration that a release must have. It rises when data is stored that older ones would misread.
  needs integer not null,
  -- A release may also run on migrations that it does not know, up to this one. A migration raises
  -- it to its own number to say so.
  harmless_up_to integer not null
);
insert into data_format (needs, harmless_up_to) values (0, 15);

-- Releases 0.1.0 and 0.2.0 check no format, but read schema_migrations as they start.
create function admit_release() returns boolean
language plpgsql set search_path from current as $$
begin
  if coalesce(current_setting('tintype.checks_format', true), '') = ''
      and (select needs from data_format) > 0 then
    raise 'it has spaces or private images, so it needs Tintype 0.3.0 or later';
  end if;
  return true;
end
$$;
alter table schema_migrations rename to applied_migrations;
create view schema_migrations as
  select version, name, applied_at from applied_migrations where admit_release();

-- Keys and tickets carry a MAC under this, so that a made-up one is refused without a query.
create table token_secret (
  only_row boolean primary key default true check (only_row),
  secret text not null
);
insert into token_secret (secret) values (gen_random_uuid()::text || gen_random_uuid()::text);

create sequence event_ids;

-- Every change of a space's images locks its row until commit. That makes the usage exact, and puts
-- the space's events in the order of their commits.
create table spaces (
  name text collate "C" primary key,
  max_bytes bigint,
  max_images bigint,
  visibility text not null default 'public',
  images bigint not null default 0,
  bytes bigint not null default 0,
  -- Events up to this one have been swept, or were an earlier space's of this name.
  events_after bigint not null default nextval('event_ids'),
  created_at timestamptz not null default now()
) with (fillfactor = 50);
insert into spaces (name) values ('default');

create function require_spaces() returns trigger
language plpgsql set search_path from current as $$
begin
  update data_format set needs = 15 where needs < 15;
  return null;
end
$$;
-- Deferred, so that data_format is the last row that any transaction locks.
create constraint trigger require_spaces after insert or update of visibility on spaces
initially deferred for each row when (new.name <> 'default' or new.visibility = 'private')
execute function require_spaces();

create table space_keys (
  -- Of the key, which is kept nowhere.
  hash text collate "C" primary key,
  id text collate "C" not null unique,
  space text collate "C" not null references spaces on delete cascade,
  scopes text[] not null,
  name text,
  expires_at timestamptz,
  created_at timestamptz not null default now()
);
create index space_keys_space on space_keys (space);

create table tickets (
  hash text collate "C" primary key,
  space text collate "C" not null references spaces on delete cascade,
  owner text,
  tags text[] not null,
  visibility text,
  max_bytes bigint not null,
  -- Empty for any that the server allows.
  types text[] not null,
  max_files integer not null,
  used integer not null default 0,
  expires_at timestamptz not null
);
create index tickets_space on tickets (space);
create index tickets_expires_at on tickets (expires_at);

-- Replicas hear of a key or ticket that has gone as they do of a deleted image.
create function log_token_deletion() returns trigger
language plpgsql set search_path from current as $$
begin
  insert into image_deletions (id, sha256) values (old.hash, '') on conflict do nothing;
  return null;
end
$$;
create trigger log_deletion after delete on space_keys
for each row execute function log_token_deletion();
create trigger log_deletion after delete on tickets
for each row when (old.expires_at > now()) execute function log_token_deletion();

-- Each of these checks locks a row, and then counts in a statement of its own, which sees all that
-- was committed under that lock before. A transaction locks an upload, a ticket and a space in that order.
create function check_quota(checked text) returns void
language plpgsql set search_path from current as $$
declare
  held spaces;
begin
  select * into held from spaces where name = checked for no key update;
  if not found then
    raise 'no such space' using errcode = 'TT001';
  end if;
  if held.max_images is not null or held.max_bytes is not null then
    if (select held.images + count(*) filter (where not is_part) > held.max_images
            or held.bytes + coalesce(sum(bytes), 0) > held.max_bytes
        from unfinished_uploads where space = checked) then
      raise 'the space is full' using errcode = 'TT002';
    end if;
  end if;
end
$$;

create function check_ticket(checked text, spent integer) returns void
language plpgsql set search_path from current as $$
declare
  held tickets;
begin
  update tickets set used = used + spent where hash = checked returning * into held;
  if not found or (
      select held.used + count(*) filter (where not is_part) > held.max_files
        or count(*) > 101::bigint * held.max_files
        or coalesce(sum(bytes), 0) > held.max_bytes::numeric * held.max_files
      from unfinished_uploads where ticket = checked) then
    raise 'the ticket is spent' using errcode = 'TT003';
  end if;
end
$$;

create table events (
  id bigint primary key default nextval('event_ids'),
  space text collate "C" not null,
  type text not null,
  -- A row of image_records.
  record jsonb not null,
  created_at timestamptz not null default clock_timestamp()
);
create index events_space on events (space, id);
create index events_created_at on events (created_at);

create table webhooks (
  id text collate "C" primary key,
  url text not null,
  -- Null for every space.
  space text collate "C" references spaces on delete cascade,
  secret text not null,
  last_success_at timestamptz,
  failing_since timestamptz,
  last_error text,
  created_at timestamptz not null default now()
);

-- With no reference to webhooks, which would make every upload lock them.
create table webhook_deliveries (
  webhook text collate "C" not null,
  event bigint not null references events on delete cascade,
  attempts integer not null default 0,
  due_at timestamptz not null default now(),
  primary key (event, webhook)
);
create index webhook_deliveries_due on webhook_deliveries (webhook, due_at);

-- One row for each row of images. The triggers below keep it so, whichever release writes.
create table image_details (
  id text collate "C" not null,
  -- The image's, so that one index gives a space's list.
  listed bigint not null,
  space text collate "C" not null default 'default',
  visibility text not null default 'public',
  owner text,
  tags text[] not null default '{}'
);

-- Most rows are copied before the lock, which holds up running replicas' uploads.
insert into image_details (id, listed) select id, position from images;
alter table image_details add primary key (id);
create index image_details_space on image_details (space, listed);
analyze image_details;
lock table images in share row exclusive mode;
delete from image_details where not exists (select from images where id = image_details.id);
insert into image_details (id, listed)
  select id, position from images where not exists (select from image_details where id = images.id);
update spaces set (images, bytes) = (select count(*), coalesce(sum(size), 0) from images);

-- More about each row of uploads. One without a row here is in the default space.
-- Its reference locks uploads, so it follows the lock on images: 0.2.0 takes the two in that order.
create table upload_details (
  id text collate "C" primary key references uploads on delete cascade,
  space text collate "C" not null,
  ticket text collate "C",
  is_part boolean not null,
  -- Until its bytes are in a record.
  counts boolean not null default true
);
create index upload_details_space on upload_details (space) where counts;
create index upload_details_ticket on upload_details (ticket) where ticket is not null;

create view unfinished_uploads as
  select space, ticket, is_part, greatest(length, received) as bytes
  from upload_details join uploads using (id)
  -- Release 0.2.0 finishes an upload without clearing counts.
  where counts and coalesce(image_id, '') = '' and expires_at > now();

create constraint trigger require_spaces after insert or update of visibility on image_details
initially deferred for each row when (new.visibility = 'private') execute function require_spaces();

create view image_records as
  select id, listed as position, filename, title, description, content_type, size, sha256, width,
    height, frames, has_alpha, dominant_color, thumbhash, created_at, space, visibility, owner, tags
  from images join image_details using (id);

-- Its arguments are the event's type, and what each image adds to the usage.
create function note_image_changes() returns trigger
language plpgsql set search_path from current as $$
declare
  sign integer := tg_argv[1];
  touched record;
begin
  if tg_op = 'INSERT' then
    insert into image_details (id, listed) select id, position from changed on conflict do nothing;
  elsif tg_op = 'UPDATE' then
    -- It may have become private.
    insert into image_deletions (id, sha256) select id, '' from changed on conflict do nothing;
  end if;
  for touched in
    select space, count(*) as images, sum(size) as bytes
    from changed join image_details using (id) group by space order by space
  loop
    update spaces set images = images + sign * touched.images, bytes = bytes + sign * touched.bytes
    where name = touched.space;
    if tg_op = 'INSERT' then
      perform check_quota(touched.space);
    end if;
  end loop;
  with noted as (
    insert into events (space, type, record)
    select space, tg_argv[0], to_jsonb(changed) || to_jsonb(image_details)
    from changed join image_details using (id) order by position
    returning id, space)
  insert into webhook_deliveries (webhook, event)
  select webhooks.id, noted.id from noted join webhooks on coalesce(webhooks.space, noted.space) = noted.space;
  if tg_op = 'DELETE' then
    delete from image_details using changed where image_details.id = changed.id;
  end if;
  return null;
end
$$;
create trigger note_creation after insert on images referencing new table as changed
for each statement execute function note_image_changes('image.created', 1);
create trigger note_change after update on images referencing new table as changed
for each statement execute function note_image_changes('image.updated', 0);
create trigger note_deletion after delete on images referencing old table as changed
for each statement execute function note_image_changes('image.deleted', '-1');

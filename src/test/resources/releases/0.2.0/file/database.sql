SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE FUNCTION public.log_image_deletion() RETURNS trigger
    LANGUAGE plpgsql
    SET search_path TO '$user', 'public'
    AS $$
begin
  insert into image_deletions (id, sha256) values (old.id, old.sha256) on conflict do nothing;
  return null;
end
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.blob_chunks (
    blob_id bigint NOT NULL,
    start bigint NOT NULL,
    bytes bytea NOT NULL
);
ALTER TABLE ONLY public.blob_chunks ALTER COLUMN bytes SET STORAGE EXTERNAL;
CREATE TABLE public.blob_claims (
    id bigint NOT NULL,
    sha256 text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL
);
ALTER TABLE public.blob_claims ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.blob_claims_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.blobs (
    id bigint NOT NULL,
    sha256 text COLLATE pg_catalog."C",
    size bigint NOT NULL,
    started_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.blobs ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.blobs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.captchas (
    id text NOT NULL COLLATE pg_catalog."C",
    prompt text NOT NULL,
    answer text NOT NULL,
    secret bytea NOT NULL,
    difficulty text NOT NULL,
    width integer NOT NULL,
    height integer NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.challenge_key (
    only_row boolean DEFAULT true NOT NULL,
    secret text NOT NULL,
    CONSTRAINT challenge_key_only_row_check CHECK (only_row)
);
CREATE TABLE public.derived (
    name text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL,
    source text COLLATE pg_catalog."C",
    second_source text COLLATE pg_catalog."C",
    size bigint NOT NULL,
    writing_until timestamp with time zone NOT NULL,
    uses integer DEFAULT 0 NOT NULL,
    used_at timestamp with time zone DEFAULT now() NOT NULL
)
WITH (fillfactor='85');
CREATE UNLOGGED TABLE public.derived_objects (
    name text NOT NULL COLLATE pg_catalog."C",
    bytes bytea NOT NULL
);
ALTER TABLE ONLY public.derived_objects ALTER COLUMN bytes SET STORAGE EXTERNAL;
CREATE TABLE public.idempotency_keys (
    key_hash text NOT NULL COLLATE pg_catalog."C",
    fingerprint text NOT NULL,
    images jsonb NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.image_deletions (
    id text NOT NULL COLLATE pg_catalog."C",
    sha256 text NOT NULL COLLATE pg_catalog."C",
    deleted_by xid8 DEFAULT pg_current_xact_id() NOT NULL,
    seen_at timestamp with time zone
);
CREATE TABLE public.images (
    id text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL,
    filename text,
    title text,
    description text,
    content_type text NOT NULL,
    size bigint NOT NULL,
    sha256 text NOT NULL COLLATE pg_catalog."C",
    width integer,
    height integer,
    frames integer,
    has_alpha boolean,
    dominant_color text,
    thumbhash text,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.images ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.images_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.remote_files (
    id text NOT NULL COLLATE pg_catalog."C",
    sha256 text NOT NULL COLLATE pg_catalog."C",
    content_type text NOT NULL,
    width integer NOT NULL,
    height integer NOT NULL,
    frames integer NOT NULL,
    has_alpha boolean NOT NULL,
    etag text NOT NULL,
    last_modified text NOT NULL,
    lifetime_ms bigint NOT NULL,
    check_first boolean NOT NULL,
    fresh_until timestamp with time zone NOT NULL
);
CREATE TABLE public.s3_deletions (
    id uuid NOT NULL,
    sha256 text NOT NULL COLLATE pg_catalog."C",
    sent_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.s3_spares (
    id uuid NOT NULL,
    sha256 text NOT NULL COLLATE pg_catalog."C",
    doomed boolean DEFAULT false NOT NULL
);
CREATE TABLE public.schema_migrations (
    version integer NOT NULL,
    name text NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.transfers (
    destination text NOT NULL COLLATE pg_catalog."C",
    sha256 text NOT NULL COLLATE pg_catalog."C",
    checked_size bigint
);
CREATE TABLE public.upload_concats (
    upload_id text NOT NULL COLLATE pg_catalog."C",
    header text NOT NULL
);
CREATE TABLE public.upload_pieces (
    upload_id text NOT NULL COLLATE pg_catalog."C",
    "position" integer NOT NULL,
    size bigint NOT NULL,
    sha256 text NOT NULL COLLATE pg_catalog."C",
    claim bigint NOT NULL
);
CREATE TABLE public.uploads (
    id text NOT NULL COLLATE pg_catalog."C",
    length bigint NOT NULL,
    received bigint DEFAULT 0 NOT NULL,
    pieces integer DEFAULT 0 NOT NULL,
    head bytea DEFAULT '\x'::bytea NOT NULL,
    turn bigint DEFAULT 0 NOT NULL,
    metadata text NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    image_id text COLLATE pg_catalog."C",
    CONSTRAINT uploads_check CHECK (((received = length) = (image_id IS NOT NULL)))
);
CREATE TABLE public.used_challenges (
    challenge bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
INSERT INTO public.blob_claims (id, sha256, expires_at) OVERRIDING SYSTEM VALUE VALUES (5, '29d0156ea9bd4220d055e86d98f2454d7fd1028f5690ebdc1cfff21096590728', '2026-12-25 19:47:56.293634+00');
INSERT INTO public.blob_claims (id, sha256, expires_at) OVERRIDING SYSTEM VALUE VALUES (7, 'a2fe7a4be9a938512511077af2e90630066ddcf44d9cf71a359997ac799d35fe', '2026-12-25 19:47:56.293634+00');
INSERT INTO public.blob_claims (id, sha256, expires_at) OVERRIDING SYSTEM VALUE VALUES (9, '9adc5460519840d88c9247462cc5fe3ac6c903d30578386d536b5848f6f24c15', '2026-12-25 19:47:56.755226+00');
INSERT INTO public.blob_claims (id, sha256, expires_at) OVERRIDING SYSTEM VALUE VALUES (11, '9adc5460519840d88c9247462cc5fe3ac6c903d30578386d536b5848f6f24c15', '2026-12-25 19:47:56.805347+00');
INSERT INTO public.captchas (id, prompt, answer, secret, difficulty, width, height, expires_at) VALUES ('TtxYdpKWCLqFtnyvFUjGUQ', 'K3WTPA', 'K3WTPA', '\xc04b7b0565566c0db5d6472995d62cf33c7379587efbd03222a46337732e99f1', 'NORMAL', 240, 80, '2026-12-25 19:47:56.498083+00');
INSERT INTO public.challenge_key (only_row, secret) VALUES (true, '7ba1d1d6697afaadf5a2fef9693c05d7185d894a2b97d7a3bef6dc51d35b9d80');
INSERT INTO public.idempotency_keys (key_hash, fingerprint, images, expires_at) VALUES ('392062920f0d68d051c3735d60a36165e72cbec4fce6d9d26f38fc1601e88ebb', '9d6a0f71de1d7277a7a451e6c86f4c97a37944076deb09936f3f67960c840c28', '{"0": "GLediOqza0xjkZIxXLXGgQ"}', '2026-12-25 19:47:55.39497+00');
INSERT INTO public.images (id, "position", filename, title, description, content_type, size, sha256, width, height, frames, has_alpha, dominant_color, thumbhash, created_at) OVERRIDING SYSTEM VALUE VALUES ('GLediOqza0xjkZIxXLXGgQ', 1, 'photo.jpg', 'Café', 'Four slices', 'image/jpeg', 17998, 'd31efa771aca80bda35dea7c57c73e6cf56b092c92e029802a9dc565429c46a9', 1000, 800, 1, false, '#fefefe', 'LQkSRob5lYiId4h7h4V3mHeHX27zkbg=', '2026-12-24 19:47:55.364586+00');
INSERT INTO public.images (id, "position", filename, title, description, content_type, size, sha256, width, height, frames, has_alpha, dominant_color, thumbhash, created_at) OVERRIDING SYSTEM VALUE VALUES ('uAvgqzegP4vAT3gWZwyvIQ', 2, 'alpha.png', NULL, NULL, 'image/png', 12892, '6a0de0c0b22da1e3049f7f7d74c87aa804ec086f063e6c65cbd57ada8425550b', 480, 480, 1, true, '#c0392b', 'WvqGDQIsJ6l4l4B/2eiHj374CFiHiICDWA==', '2026-12-24 19:47:55.521143+00');
INSERT INTO public.images (id, "position", filename, title, description, content_type, size, sha256, width, height, frames, has_alpha, dominant_color, thumbhash, created_at) OVERRIDING SYSTEM VALUE VALUES ('OpOxq4u0Qsl3uveSnhPSfA', 3, 'document.pdf', 'Terms', NULL, 'application/pdf', 31, 'f10be24cea060431b2e2a28e0e65c3b2e081079e740865bdc4b8d157e1b0c734', NULL, NULL, 0, NULL, NULL, NULL, '2026-12-24 19:47:56.06406+00');
INSERT INTO public.remote_files (id, sha256, content_type, width, height, frames, has_alpha, etag, last_modified, lifetime_ms, check_first, fresh_until) VALUES ('ef2e9fe08a2f214bd0c06b317185ddb3f4e6f9e033821c908d14091298c15dbe', '2161eb211ae9ca2443599f776c3773d3a1af8ad6e786bf64e291e49331c1c730', 'image/jpeg', 1100, 700, 1, false, '16444 2026-12-24T19:47:51.742700439Z', '', 3600000, false, '2026-12-24 20:47:56.639381+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (1, '001_images.sql', '2026-12-24 19:47:54.16386+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (2, '002_captchas.sql', '2026-12-24 19:47:54.16386+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (3, '003_uploads.sql', '2026-12-24 19:47:54.16386+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (4, '004_blobs.sql', '2026-12-24 19:47:54.16386+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (5, '005_idempotency_keys.sql', '2026-12-24 19:47:54.16386+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (6, '006_s3_deletions.sql', '2026-12-24 19:47:54.16386+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (7, '007_derived.sql', '2026-12-24 19:47:54.16386+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (8, '008_image_deletions.sql', '2026-12-24 19:47:54.16386+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (9, '009_remote_files.sql', '2026-12-24 19:47:54.16386+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (10, '010_challenges.sql', '2026-12-24 19:47:54.16386+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (11, '011_upload_concats.sql', '2026-12-24 19:47:54.16386+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (12, '012_transfers.sql', '2026-12-24 19:47:54.16386+00');
INSERT INTO public.upload_concats (upload_id, header) VALUES ('+007a2syLyGRU9FPR9S9RVg', 'partial');
INSERT INTO public.upload_pieces (upload_id, "position", size, sha256, claim) VALUES ('477tUfe8hv33EXeMTqfJdw', 1, 1000, '29d0156ea9bd4220d055e86d98f2454d7fd1028f5690ebdc1cfff21096590728', 5);
INSERT INTO public.upload_pieces (upload_id, "position", size, sha256, claim) VALUES ('477tUfe8hv33EXeMTqfJdw', 2, 1000, 'a2fe7a4be9a938512511077af2e90630066ddcf44d9cf71a359997ac799d35fe', 7);
INSERT INTO public.upload_pieces (upload_id, "position", size, sha256, claim) VALUES ('+sENodf4n29Ke3Eg-QBBA7w', 1, 2000, '9adc5460519840d88c9247462cc5fe3ac6c903d30578386d536b5848f6f24c15', 9);
INSERT INTO public.upload_pieces (upload_id, "position", size, sha256, claim) VALUES ('+007a2syLyGRU9FPR9S9RVg', 1, 2000, '9adc5460519840d88c9247462cc5fe3ac6c903d30578386d536b5848f6f24c15', 11);
INSERT INTO public.uploads (id, length, received, pieces, head, turn, metadata, expires_at, image_id) VALUES ('477tUfe8hv33EXeMTqfJdw', 9963, 2000, 2, '\x89504e470d0a1a0a0000000d49484452000001900000012c080200000062d572950000000970485973000003e8000003e801b57b526b0000200049444154789ced9d797c54559af7dbd6999eeee9f69de9b7677adef7334b8f24041111b0a1410706a50565c0165c100417a41104110445104540414111140ca28282088455089b40005984908dec5b5525a94a5525a954556a5feebd674e55410cd9c8ade53ef7def37c3fbf3f4802dcaa5bf7f9e69c53a79efb33822008a2107e06fd00100441ba0a0a0b4110c580c242104431a0b01004510c282c044114030a0b4110c580c242104431a0b01004510c282c044114030a0b4110c580c242104431a0b01004510c282c044114030a0b4110c580c242104431a0b0e445b0b6d630668c36395973db6dcda15fd26fd21fc5fd70b5eeda3127c624ef4abe2dedb6e6d02fe937e98fdafe7d97dbe370baa23f5c6d70cc184372b2b6c593d3d02fe937e98f62781e1de0af26c50348d6cd24eb672d7273e89bf44737a2d16a0b0412f0a890184061c90bc3d8b1daa4a496b6baeaaca424faa3b81f6eecc9b149bb925ada2a12fa4dfaa3b67f7fe7def40d9bbe8dfe70630d4949da364f4e43bf497f14c3f3e880923f91ec56b60a877e93fee8464c9ff36649b926fe8f0a89011496bc6835b66a35ce8afbe15a8dad5a8db3dafefd1885d56a6cd56a9c15c3f3e880ac5bdab1d5d5dc72c37f8dc29221282c79d191ad2269fbf70541d8b27defb8675f7a74d28b6faf58eb72b9451dae235b45d2f6ef5361ad4dfd6af1f2358f4c78e19585efeaaaf5e20ed7d9936b5f0d95daaab90bdfa5879b316f716e7e91a8c3756cab70dae3ccb94b9367cc7fece9199bbfd98dc29221282c79215658d5fada37df596db5d9a9b93e5abfe9db5d07441d2e0a613d3af1c582e2327ab8f4a319535e5a10e438118713292cafd73769ea2b3f9ccfa47f2e282a7dfa85793e9f5fc4d313292cbdc144d55f56a1a5cf2e6ddfe1879ffc2b0a4b6ea0b0e485586145b0d91d85c5e5efaff9ecbd8f36883a5c14c25ab6725df397cfcf7cbdbc5227e2702285f56366eeab6fbed7fc25f58888e746440b6bd7fec31f6ff82af2679ee7a9bc5058720385252fc40acb64ae7fe9d5b7a7cd5ef4e1ba2f57ac4ea51175b82884b56ee396e62fe72d5a9e997d45c4e1440aebf0f7a7a885453da3eb1029accfbfdeb975c7bee62fff3a6b210a4b6ea0b0e485d845f74d5b777d766d157cdfc163628515c5a2fbab8b5644fe1c08049f9cfc329d4689389cc845f7bcfce2e973de6cfef24a61493028669f81c845f783473396beff49e4cf2e977bcc8469282cb981c2921762b7351c3c72924e9ae8bcecdcc5aca9b3168a155614db1a26fef5153a0cc92f2ca5639f37967e28ee7022b735d039e0ecd797adff7c6b4171d9b6b4ef424b66', 2, 'filename cmVzdW1lZC5wbmc=,title UmVzdW1lZA==', '2026-12-25 19:47:56.293634+00', NULL);
INSERT INTO public.uploads (id, length, received, pieces, head, turn, metadata, expires_at, image_id) VALUES ('+sENodf4n29Ke3Eg-QBBA7w', -1, 2000, 1, '\x89504e470d0a1a0a0000000d49484452000001900000012c080200000062d572950000000970485973000003e8000003e801b57b526b0000200049444154789ced9d797c54559af7dbd6999eeee9f69de9b7677adef7334b8f24041111b0a1410706a50565c0165c100417a41104110445104540414111140ca28282088455089b40005984908dec5b5525a94a5525a954556a5feebd674e55410cd9c8ade53ef7def37c3fbf3f4802dcaa5bf7f9e69c53a79efb33822008a2107e06fd00100441ba0a0a0b4110c580c242104431a0b01004510c282c044114030a0b4110c580c242104431a0b01004510c282c044114030a0b4110c580c242104431a0b01004510c282c044114030a0b4110c580c242104431a0b0e445b0b6d630668c36395973db6dcda15fd26fd21fc5fd70b5eeda3127c624ef4abe2dedb6e6d02fe937e98fdafe7d97dbe370baa23f5c6d70cc184372b2b6c593d3d02fe937e98f62781e1de0af26c50348d6cd24eb672d7273e89bf44737a2d16a0b0412f0a890184061c90bc3d8b1daa4a496b6baeaaca424faa3b81f6eecc9b149bb925ada2a12fa4dfaa3b67f7fe7def40d9bbe8dfe70630d4949da364f4e43bf497f14c3f3e880923f91ec56b60a877e93fee8464c9ff36649b926fe8f0a89011496bc6835b66a35ce8afbe15a8dad5a8db3dafefd1885d56a6cd56a9c15c3f3e880ac5bdab1d5d5dc72c37f8dc29221282c79d191ad2269fbf70541d8b27defb8675f7a74d28b6faf58eb72b9451dae235b45d2f6ef5361ad4dfd6af1f2358f4c78e19585efeaaaf5e20ed7d9936b5f0d95daaab90bdfa5879b316f716e7e91a8c3756cab70dae3ccb94b9367cc7fece9199bbfd98dc29221282c79215658d5fada37df596db5d9a9b93e5abfe9db5d07441d2e0a613d3af1c582e2327ab8f4a319535e5a10e438118713292cafd73769ea2b3f9ccfa47f2e282a7dfa85793e9f5fc4d313292cbdc144d55f56a1a5cf2e6ddfe1879ffc2b0a4b6ea0b0e485586145b0d91d85c5e5efaff9ecbd8f36883a5c14c25ab6725df397cfcf7cbdbc5227e2702285f56366eeab6fbed7fc25f58888e746440b6bd7fec31f6ff82af2679ee7a9bc5058720385252fc40acb64ae7fe9d5b7a7cd5ef4e1ba2f57ac4ea51175b82884b56ee396e62fe72d5a9e997d45c4e1440aebf0f7a7a885453da3eb1029accfbfdeb975c7bee62fff3a6b210a4b6ea0b0e485d845f74d5b777d766d157cdfc163628515c5a2fbab8b5644fe1c08049f9cfc329d4689389cc845f7bcfce2e973de6cfef24a61493028669f81c845f783473396beff49e4cf2e977bcc8469282cb981c2921762b7351c3c72924e9ae8bcecdcc5aca9b3168a155614db1a26fef5153a0cc92f2ca5639f37967e28ee7022b735d039e0ecd797adff7c6b4171d9b6b4ef424b66', 1, '', '2026-12-25 19:47:56.755226+00', NULL);
INSERT INTO public.uploads (id, length, received, pieces, head, turn, metadata, expires_at, image_id) VALUES ('+007a2syLyGRU9FPR9S9RVg', 2000, 2000, 1, '\x89504e470d0a1a0a0000000d49484452000001900000012c080200000062d572950000000970485973000003e8000003e801b57b526b0000200049444154789ced9d797c54559af7dbd6999eeee9f69de9b7677adef7334b8f24041111b0a1410706a50565c0165c100417a41104110445104540414111140ca28282088455089b40005984908dec5b5525a94a5525a954556a5feebd674e55410cd9c8ade53ef7def37c3fbf3f4802dcaa5bf7f9e69c53a79efb33822008a2107e06fd00100441ba0a0a0b4110c580c242104431a0b01004510c282c044114030a0b4110c580c242104431a0b01004510c282c044114030a0b4110c580c242104431a0b01004510c282c044114030a0b4110c580c242104431a0b0e445b0b6d630668c36395973db6dcda15fd26fd21fc5fd70b5eeda3127c624ef4abe2dedb6e6d02fe937e98fdafe7d97dbe370baa23f5c6d70cc184372b2b6c593d3d02fe937e98f62781e1de0af26c50348d6cd24eb672d7273e89bf44737a2d16a0b0412f0a890184061c90bc3d8b1daa4a496b6baeaaca424faa3b81f6eecc9b149bb925ada2a12fa4dfaa3b67f7fe7def40d9bbe8dfe70630d4949da364f4e43bf497f14c3f3e880923f91ec56b60a877e93fee8464c9ff36649b926fe8f0a89011496bc6835b66a35ce8afbe15a8dad5a8db3dafefd1885d56a6cd56a9c15c3f3e880ac5bdab1d5d5dc72c37f8dc29221282c79d191ad2269fbf70541d8b27defb8675f7a74d28b6faf58eb72b9451dae235b45d2f6ef5361ad4dfd6af1f2358f4c78e19585efeaaaf5e20ed7d9936b5f0d95daaab90bdfa5879b316f716e7e91a8c3756cab70dae3ccb94b9367cc7fece9199bbfd98dc29221282c79215658d5fada37df596db5d9a9b93e5abfe9db5d07441d2e0a613d3af1c582e2327ab8f4a319535e5a10e438118713292cafd73769ea2b3f9ccfa47f2e282a7dfa85793e9f5fc4d313292cbdc144d55f56a1a5cf2e6ddfe1879ffc2b0a4b6ea0b0e485586145b0d91d85c5e5efaff9ecbd8f36883a5c14c25ab6725df397cfcf7cbdbc5227e2702285f56366eeab6fbed7fc25f58888e746440b6bd7fec31f6ff82af2679ee7a9bc5058720385252fc40acb64ae7fe9d5b7a7cd5ef4e1ba2f57ac4ea51175b82884b56ee396e62fe72d5a9e997d45c4e1440aebf0f7a7a885453da3eb1029accfbfdeb975c7bee62fff3a6b210a4b6ea0b0e485d845f74d5b777d766d157cdfc163628515c5a2fbab8b5644fe1c08049f9cfc329d4689389cc845f7bcfce2e973de6cfef24a61493028669f81c845f783473396beff49e4cf2e977bcc8469282cb981c2921762b7351c3c72924e9ae8bcecdcc5aca9b3168a155614db1a26fef5153a0cc92f2ca5639f37967e28ee7022b735d039e0ecd797adff7c6b4171d9b6b4ef424b66', 1, '', '2026-12-25 19:47:56.805347+00', '');
INSERT INTO public.used_challenges (challenge, expires_at) VALUES ('\xa41a7ee2d22efc971e5b1a3616a2cb0bd9ac4917a9be8f899f0821d1935d78b8', '2036-12-21 19:47:58+00');
SELECT pg_catalog.setval('public.blob_claims_id_seq', 11, true);
SELECT pg_catalog.setval('public.blobs_id_seq', 1, false);
SELECT pg_catalog.setval('public.images_position_seq', 3, true);
ALTER TABLE ONLY public.blob_chunks
    ADD CONSTRAINT blob_chunks_pkey PRIMARY KEY (blob_id, start);
ALTER TABLE ONLY public.blob_claims
    ADD CONSTRAINT blob_claims_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.blobs
    ADD CONSTRAINT blobs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.blobs
    ADD CONSTRAINT blobs_sha256_key UNIQUE (sha256);
ALTER TABLE ONLY public.captchas
    ADD CONSTRAINT captchas_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.challenge_key
    ADD CONSTRAINT challenge_key_pkey PRIMARY KEY (only_row);
ALTER TABLE ONLY public.derived_objects
    ADD CONSTRAINT derived_objects_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.derived
    ADD CONSTRAINT derived_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (key_hash);
ALTER TABLE ONLY public.image_deletions
    ADD CONSTRAINT image_deletions_pkey PRIMARY KEY (deleted_by, id);
ALTER TABLE ONLY public.images
    ADD CONSTRAINT images_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.images
    ADD CONSTRAINT images_position_key UNIQUE ("position");
ALTER TABLE ONLY public.remote_files
    ADD CONSTRAINT remote_files_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.s3_deletions
    ADD CONSTRAINT s3_deletions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.s3_spares
    ADD CONSTRAINT s3_spares_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.schema_migrations
    ADD CONSTRAINT schema_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.transfers
    ADD CONSTRAINT transfers_pkey PRIMARY KEY (destination, sha256);
ALTER TABLE ONLY public.upload_concats
    ADD CONSTRAINT upload_concats_pkey PRIMARY KEY (upload_id);
ALTER TABLE ONLY public.upload_pieces
    ADD CONSTRAINT upload_pieces_pkey PRIMARY KEY (upload_id, "position");
ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.used_challenges
    ADD CONSTRAINT used_challenges_pkey PRIMARY KEY (challenge);
CREATE INDEX blob_claims_sha256 ON public.blob_claims USING btree (sha256);
CREATE INDEX captchas_expires_at ON public.captchas USING btree (expires_at);
CREATE INDEX derived_second_source ON public.derived USING btree (second_source) WHERE (second_source IS NOT NULL);
CREATE INDEX derived_source ON public.derived USING btree (source);
CREATE INDEX idempotency_keys_expires_at ON public.idempotency_keys USING btree (expires_at);
CREATE INDEX images_sha256 ON public.images USING btree (sha256);
CREATE INDEX remote_files_fresh_until ON public.remote_files USING btree (fresh_until);
CREATE INDEX remote_files_sha256 ON public.remote_files USING btree (sha256);
CREATE INDEX s3_deletions_sha256 ON public.s3_deletions USING btree (sha256);
CREATE INDEX s3_spares_sha256 ON public.s3_spares USING btree (sha256);
CREATE INDEX uploads_expires_at ON public.uploads USING btree (expires_at);
CREATE INDEX used_challenges_expires_at ON public.used_challenges USING btree (expires_at);
CREATE TRIGGER log_change AFTER UPDATE ON public.remote_files FOR EACH ROW WHEN ((old.sha256 <> new.sha256)) EXECUTE FUNCTION public.log_image_deletion();
CREATE TRIGGER log_deletion AFTER DELETE ON public.images FOR EACH ROW EXECUTE FUNCTION public.log_image_deletion();
CREATE TRIGGER log_deletion AFTER DELETE ON public.remote_files FOR EACH ROW EXECUTE FUNCTION public.log_image_deletion();
ALTER TABLE ONLY public.blob_chunks
    ADD CONSTRAINT blob_chunks_blob_id_fkey FOREIGN KEY (blob_id) REFERENCES public.blobs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.upload_concats
    ADD CONSTRAINT upload_concats_upload_id_fkey FOREIGN KEY (upload_id) REFERENCES public.uploads(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.upload_pieces
    ADD CONSTRAINT upload_pieces_upload_id_fkey FOREIGN KEY (upload_id) REFERENCES public.uploads(id) ON DELETE CASCADE;

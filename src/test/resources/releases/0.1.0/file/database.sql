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
CREATE TABLE public.idempotency_keys (
    key_hash text NOT NULL COLLATE pg_catalog."C",
    fingerprint text NOT NULL,
    images jsonb NOT NULL,
    expires_at timestamp with time zone NOT NULL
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
CREATE TABLE public.schema_migrations (
    version integer NOT NULL,
    name text NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL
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
INSERT INTO public.blob_claims (id, sha256, expires_at) OVERRIDING SYSTEM VALUE VALUES (5, '24af2c03e91798780b151be4e794f288b92e27a4b5ebfce57fedee020c6b96ae', '2026-12-22 02:36:49.761645+00');
INSERT INTO public.blob_claims (id, sha256, expires_at) OVERRIDING SYSTEM VALUE VALUES (7, '34fb5e1bd47709fb58a774dc827737893ea01de8d94eeebc2a1588534afb8c10', '2026-12-22 02:36:49.761645+00');
INSERT INTO public.captchas (id, prompt, answer, secret, difficulty, width, height, expires_at) VALUES ('uaZaKkccq97ozYHzG9YE7g', 'K3WTPA', 'K3WTPA', '\x3b978b5fd58295d1b86ae4b636a512a46a5c9af3954edb0145f8ec8bb7a1381b', 'NORMAL', 240, 80, '2026-12-22 02:36:50.11041+00');
INSERT INTO public.idempotency_keys (key_hash, fingerprint, images, expires_at) VALUES ('392062920f0d68d051c3735d60a36165e72cbec4fce6d9d26f38fc1601e88ebb', '142bdad7f94cab2860a249a4eea7d61be4ddd2288d56c2e455b594311c46dc52', '{"0": "NnndWU_g-R90Ra2KvWG7eg"}', '2026-12-22 02:36:49.072631+00');
INSERT INTO public.images (id, "position", filename, title, description, content_type, size, sha256, width, height, frames, has_alpha, dominant_color, thumbhash, created_at) OVERRIDING SYSTEM VALUE VALUES ('NnndWU_g-R90Ra2KvWG7eg', 1, 'photo.jpg', 'Café', 'Four slices', 'image/jpeg', 18228, '4f5b936bcd5c39d23db8121802828600233d2297ff382960db3ad99fabff33dc', 1000, 800, 1, false, '#fefefe', 'LQkSRob5lYiId4h8h4V3mGeHX27zkbg=', '2026-12-21 02:36:49.058652+00');
INSERT INTO public.images (id, "position", filename, title, description, content_type, size, sha256, width, height, frames, has_alpha, dominant_color, thumbhash, created_at) OVERRIDING SYSTEM VALUE VALUES ('stCqnLboZqiFxjNzQUG9mA', 2, 'alpha.png', NULL, NULL, 'image/png', 12892, '6a0de0c0b22da1e3049f7f7d74c87aa804ec086f063e6c65cbd57ada8425550b', 480, 480, 1, true, '#c0392b', 'WvqGDQIsJ6l4l4B/2eiHj374CFiHiICDWA==', '2026-12-21 02:36:49.256554+00');
INSERT INTO public.images (id, "position", filename, title, description, content_type, size, sha256, width, height, frames, has_alpha, dominant_color, thumbhash, created_at) OVERRIDING SYSTEM VALUE VALUES ('CblQXz4wc6x9E6kbWC6y0g', 3, 'document.pdf', 'Terms', NULL, 'application/pdf', 31, 'f10be24cea060431b2e2a28e0e65c3b2e081079e740865bdc4b8d157e1b0c734', NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-21 02:36:49.346942+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (1, '001_images.sql', '2026-12-21 02:36:47.306311+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (2, '002_captchas.sql', '2026-12-21 02:36:47.306311+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (3, '003_uploads.sql', '2026-12-21 02:36:47.306311+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (4, '004_blobs.sql', '2026-12-21 02:36:47.306311+00');
INSERT INTO public.schema_migrations (version, name, applied_at) VALUES (5, '005_idempotency_keys.sql', '2026-12-21 02:36:47.306311+00');
INSERT INTO public.upload_pieces (upload_id, "position", size, sha256, claim) VALUES ('HreJqigTET_a37w5u6Mr9A', 1, 1000, '24af2c03e91798780b151be4e794f288b92e27a4b5ebfce57fedee020c6b96ae', 5);
INSERT INTO public.upload_pieces (upload_id, "position", size, sha256, claim) VALUES ('HreJqigTET_a37w5u6Mr9A', 2, 1000, '34fb5e1bd47709fb58a774dc827737893ea01de8d94eeebc2a1588534afb8c10', 7);
INSERT INTO public.uploads (id, length, received, pieces, head, turn, metadata, expires_at, image_id) VALUES ('HreJqigTET_a37w5u6Mr9A', 9968, 2000, 2, '\x89504e470d0a1a0a0000000d49484452000001900000012c080200000062d572950000000970485973000003e8000003e801b57b526b0000200049444154789ced9d099853559af75bed9e9ee9fe66a6bbbffebe59ba67a61fa882120b1a7044d14145c40581169016106d10444a1651a1055b04411b44599bdd0511112ca0407664a7642b6aa1f63db52495a4b6a4b256929b7bcf9ce46259d4466e96fbde7bcffb7bfe8f0fb5c8cdbdc9fbe39c9393f7fe88200882a8841f413f000441905041612108a21a50580882a80614168220aa01858520886a40612108a21a50580882a80614168220aa01858520886a40612108a21a50580882a80614168220aa01858520886a40612108a21a50580882a8061496b2e06a6a0ca346e9e2e3cbbb756b09fd927e93fe28ea87ab71d58c3a352a7e4f7cb7e46e2da15fd26fd21fb5ff7da7cb6d7738c33f5c0d376a94213e5ed7eae4cae997f49bf447119c472778ab48c100927e0749ff51abdc11f826fdd1ad68b4587dbe183c2a24025058cac2307ab42e2eaeb5ad6e382b2e8efe28ea871b7d7a74dc9eb8d6b61243bf497fd4fef7bf4e39bcf9b3afc23fdc68435c9caeddc995d36fd21f45701e9d50782fc96863ab60e837e98f6e45d26b0b0b4bcaa3ffa890084061298b3663ab36e3aca81faecdd8aacd38abfdef4728ac3663ab36e3ac08cea313d27fdc81ad6ee4c7b7fcbf51580a0485a52c3ab39598f6bf2f08c217bb529e9d346bccf3af2c5eb6d6e974493a5c67b612d3fef7a9b0d66efa7cd15fd73c3de1e5d7df7abfa24a2fed705d9d5cc76a28d355bef1d6fbf47033e62ecacac99774b8ce6d154c479cffeeea8b33de7ce68519dbbedc8bc25220282c6521555855fa9a85efadb2589ba8b9566ff8ecab3d07251d2e0c618d99f84a6e41313ddce1e367a6ce5ac0f9fd120e275158cdcd9ee7a7bd7ee1621afd736e7ed10b2fcff578bc124e4fa2b0f40613557f71a98e9e5df2fea323c7bd84c2521a282c6521555822d6267b5e41c9076bb62c5fbd59d2e1c210d6d215eb5bbe9c32737e49598584c34914d6e5b4ac790b97b77c493d22e1dc886461ed397074dde6cfc53ff33c4fe585c2521a282c652155582673ddac798ba7cf797be5fa4f97adda4423e97061086bfdd62f5abe9cfbf65fd332b2251c4ea2b08e7e7b965a58d219dd8444617dbcfdeb1dbbf7b77cf9d2ecb750584a0385a52ca42eba7fb663cf96ef57c1f71f3a215558612cbacf7b7b99f8679f8f1bf7e2ab741a25e1701217ddafe71424bdb6b0e5cbecbc428e93b2cf40e2a2fba1e367967cf037f1cf4ea76bd484e9282ca581c2521652b7351c3a769a4e9ae8bcecbb2be9d366bf255558616c6b98f8d2eb741892935744c73e7f59b252dae1246e6ba073c039f3976ef878476e41f1cee46f024b66928425715b', 2, 'filename cmVzdW1lZC5wbmc=,title UmVzdW1lZA==', '2026-12-22 02:36:49.761645+00', NULL);
SELECT pg_catalog.setval('public.blob_claims_id_seq', 7, true);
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
ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (key_hash);
ALTER TABLE ONLY public.images
    ADD CONSTRAINT images_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.images
    ADD CONSTRAINT images_position_key UNIQUE ("position");
ALTER TABLE ONLY public.schema_migrations
    ADD CONSTRAINT schema_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.upload_pieces
    ADD CONSTRAINT upload_pieces_pkey PRIMARY KEY (upload_id, "position");
ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_pkey PRIMARY KEY (id);
CREATE INDEX blob_claims_sha256 ON public.blob_claims USING btree (sha256);
CREATE INDEX captchas_expires_at ON public.captchas USING btree (expires_at);
CREATE INDEX idempotency_keys_expires_at ON public.idempotency_keys USING btree (expires_at);
CREATE INDEX images_sha256 ON public.images USING btree (sha256);
CREATE INDEX uploads_expires_at ON public.uploads USING btree (expires_at);
ALTER TABLE ONLY public.blob_chunks
    ADD CONSTRAINT blob_chunks_blob_id_fkey FOREIGN KEY (blob_id) REFERENCES public.blobs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.upload_pieces
    ADD CONSTRAINT upload_pieces_upload_id_fkey FOREIGN KEY (upload_id) REFERENCES public.uploads(id) ON DELETE CASCADE;

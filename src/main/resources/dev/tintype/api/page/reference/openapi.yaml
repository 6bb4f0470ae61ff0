openapi: 3.1.0
info:
  title: Tintype
  version: 0.3.0
  summary: Stores, resizes and draws images.
  description: |
    - Every GET also answers HEAD.
    - Parameter names and keywords take any letter case. `width`, `height`, `quality` and
      `background` stand for `w`, `h`, `q` and `bg`. An empty value means the default.
    - An unknown parameter changes nothing, and is named in `Tintype-Ignored`.
    - Errors are RFC 9457 problems. The `ErrorCode` schema lists their codes.
    - A route that sends an `ETag` obeys `If-Match`, and its GET obeys `If-None-Match`.
    - Every answer has an `X-Request-Id`: the caller's, if that is up to 64 of `A-Za-z0-9_.-`.
    - With no API keys set, nothing needs a key. A route that takes `sig` and is otherwise open
      needs a key or a signature once `TINTYPE_SIGNING_KEYS` is set.
    - `x-access` says who may call an operation. An `admin` has one of `TINTYPE_API_KEYS`, and may call
      all. `read`, `write`, `delete` and `sign` are the scopes of a space's key, to which another space's
      records are 404. `upload` is `write` or a ticket. `open` needs nothing, and `public` needs `read` or a
      signature once signing is on.
    - A private image is 404 without `read` in its space, or a signature that has `expires`.
servers:
  - { url: /, description: This service }
security:
  - key: []
tags:
  - { name: Images, description: Stored files and their renderings. }
  - { name: Sources, description: 'Images in buckets, on HTTP servers and in folders.' }
  - { name: Generators, description: 'Images drawn from parameters. A POST takes the main input as its body, and can store the result.' }
  - { name: Captchas, description: One-use challenges for forms. }
  - { name: Resumable uploads, description: 'tus 1.0, with creation, termination, expiration and checksums.' }
  - { name: Spaces, description: 'Each has its own images, keys, quota and events.' }
  - { name: Access, description: 'Keys, tickets for uploads, and signed URLs.' }
  - { name: Events, description: 'What has happened to images, to read or to be sent.' }
  - { name: Pages, description: The web page and this reference. }
  - { name: Management, description: 'Probes and metrics, on `TINTYPE_MANAGEMENT_PORT` only.' }

paths:
  /v1/images:
    post:
      tags: [Images]
      operationId: uploadImages
      x-access: upload
      summary: Store a raw body, or every file of a form
      description: The type comes from the content. If no file of a form is stored, the answer is the first file's problem with `errors` added.
      security: [key: [], ticket: []]
      parameters:
        - $ref: '#/components/parameters/filename'
        - $ref: '#/components/parameters/title'
        - $ref: '#/components/parameters/description'
        - $ref: '#/components/parameters/owner'
        - $ref: '#/components/parameters/tags'
        - $ref: '#/components/parameters/visibility'
        - $ref: '#/components/parameters/Tintype-Space'
        - $ref: '#/components/parameters/Idempotency-Key'
        - { name: url, in: query, description: 'With no body: the file to fetch and store. `TINTYPE_FETCH_ALLOW` must allow it. Not with a ticket.', schema: { type: string } }
      requestBody:
        description: Needed unless `url` is given.
        content:
          application/octet-stream: &binary
            schema: { type: string, format: binary }
          multipart/form-data:
            schema:
              type: object
              properties:
                file: { type: array, description: Any field name will do., items: { type: string, format: binary } }
                title: { $ref: '#/components/schemas/Title' }
                description: { $ref: '#/components/schemas/Description' }
                owner: { $ref: '#/components/schemas/Owner' }
                tags: { type: string, description: With commas between. }
                visibility: { $ref: '#/components/schemas/Visibility' }
      responses:
        '201':
          description: Everything is stored durably. A raw body gets its record, and a form a report.
          headers:
            Location: { description: The path of the first record., schema: { type: string } }
            Tintype-Ignored: &ignored { $ref: '#/components/headers/Tintype-Ignored' }
          content:
            application/json:
              schema:
                oneOf:
                  - $ref: '#/components/schemas/Record'
                  - $ref: '#/components/schemas/FormReport'
        '207':
          description: Only some files of the form were stored.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/FormReport' }
        4XX: &refused { $ref: '#/components/responses/Refused' }
        5XX: &failed { $ref: '#/components/responses/Failed' }
    get:
      tags: [Images]
      operationId: listImages
      x-access: read
      summary: List a space's records, newest first
      parameters:
        - $ref: '#/components/parameters/Tintype-Space'
        - { name: limit, in: query, description: Records on a page., schema: { type: integer, minimum: 1, maximum: 500, default: 50 } }
        - { name: cursor, in: query, description: The `next_cursor` of the page before., schema: { type: string } }
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Page' }
        4XX: *refused
        5XX: *failed

  /v1/images/{id}:
    parameters:
      - $ref: '#/components/parameters/id'
    get:
      tags: [Images]
      operationId: getImage
      x-access: read
      summary: Read a record
      parameters: &conditions
        - $ref: '#/components/parameters/If-Match'
        - $ref: '#/components/parameters/If-None-Match'
      responses:
        '200': &record
          description: The record as it stands now.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Record' }
        '304': &unchanged { $ref: '#/components/responses/Unchanged' }
        4XX: *refused
        5XX: *failed
    patch:
      tags: [Images]
      operationId: relabelImage
      x-access: write
      summary: Change the title, description, owner, tags or visibility
      parameters: *conditions
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: A field that is left out stays, and `null` removes one.
              properties:
                title: { $ref: '#/components/schemas/Title' }
                description: { $ref: '#/components/schemas/Description' }
                owner: { $ref: '#/components/schemas/Owner' }
                tags: { oneOf: [{ $ref: '#/components/schemas/Tags' }, { type: 'null' }] }
                visibility: { $ref: '#/components/schemas/Visibility' }
            example: { title: Harbour at dusk, description: null, tags: [harbour, boats] }
      responses:
        '200': *record
        4XX: *refused
        5XX: *failed
    delete:
      tags: [Images]
      operationId: deleteImage
      x-access: delete
      summary: Delete an image and all that was made from it
      parameters: *conditions
      responses:
        '204': { description: It is deleted. }
        4XX: *refused
        5XX: *failed

  /v1/images/{id}/original:
    get:
      tags: [Images]
      operationId: getOriginal
      x-access: read
      summary: Download the exact bytes
      description: They may hold GPS data, so this route is never public.
      security: [key: [], signature: []]
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/expires'
        - $ref: '#/components/parameters/If-Match'
        - $ref: '#/components/parameters/If-None-Match'
        - { name: If-Unmodified-Since, in: header, description: 'Without `If-Match`: a date before `Last-Modified` gets 412.', schema: { type: string } }
        - { name: If-Modified-Since, in: header, description: 'Without `If-None-Match`: a date from `Last-Modified` on gets 304.', schema: { type: string } }
        - { name: Range, in: header, description: 'One range, such as `bytes=0-1023`. HEAD ignores it.', schema: { type: string } }
        - { name: If-Range, in: header, description: The range counts only while this is the `ETag` or `Last-Modified`., schema: { type: string } }
      responses:
        '200':
          description: The whole file.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
            Cache-Control: { $ref: '#/components/headers/Cache-Control' }
            Last-Modified: { description: When it was uploaded., required: true, schema: { type: string } }
            Accept-Ranges: { required: true, schema: { const: bytes } }
            Content-Disposition: { description: The file name. SVG and JPEG XL files and those that are not images are attachments., required: true, schema: { type: string } }
          content: { '*/*': *binary }
        '206':
          description: The range.
          headers:
            Content-Range: { required: true, schema: { type: string, pattern: '^bytes \d+-\d+/\d+$' } }
          content: { '*/*': *binary }
        '304': *unchanged
        4XX: *refused
        5XX: *failed

  /v1/images/{id}/render:
    parameters: &rendering
      - &render_preset
        $ref: '#/components/parameters/preset'
      - &render_w { name: w, in: query, description: The final width. Alone it keeps the aspect ratio., schema: &side { $ref: '#/components/schemas/Side' }, example: 300 }
      - &render_h { name: h, in: query, description: The final height. Alone it keeps the aspect ratio., schema: *side, example: 200 }
      - &render_page { name: page, in: query, description: The page of a TIFF or PDF file. Other types have only the first., schema: { type: integer, minimum: 1, maximum: 100000, default: 1 } }
      - &render_dpr { name: dpr, in: query, description: 'Multiplies `w`, `h`, `pad` and `radius`.', schema: { type: number, minimum: 1, maximum: 4, default: 1 } }
      - &render_fit
        name: fit
        in: query
        description: '`inside` stays within the box. `cover` crops, `contain` pads and `fill` stretches to exactly `w` by `h`.'
        schema: { type: string, enum: [inside, cover, contain, fill], default: inside }
      - &render_enlarge { name: enlarge, in: query, description: Lets `inside` grow the image., schema: &off { type: boolean, default: false } }
      - &render_gravity
        name: gravity
        in: query
        description: 'What `cover` keeps: `center`, a compass point such as `north` or `southwest`, `smart`, or a point `x,y` from 0 to 1.'
        schema: { type: string, default: center }
      - &render_crop { name: crop, in: query, description: '`x,y,w,h` in pixels of the upright original, taken first.', schema: { type: string } }
      - &render_rotate { name: rotate, in: query, description: Degrees clockwise., schema: &turn { type: integer, enum: [0, 90, 180, 270] } }
      - &render_flip { name: flip, in: query, description: Mirrors the image after `rotate`., schema: { type: string, enum: [horizontal, vertical, both] } }
      - &render_blur { name: blur, in: query, description: Sigma in pixels of the result., schema: { type: number, minimum: 0, maximum: 100 } }
      - &render_sharpen { name: sharpen, in: query, description: Sigma in pixels of the result., schema: { type: number, minimum: 0, maximum: 10 } }
      - &render_grayscale { name: grayscale, in: query, description: Drops the color., schema: *off }
      - &render_trim { name: trim, in: query, description: 'Removes an even border: `true`, or how many levels up to 255 a channel may differ from the top left pixel (10).', schema: { type: string } }
      - &render_pad { name: pad, in: query, description: 'Pixels of `bg` around the result: one to four numbers, as in CSS.', schema: { type: string } }
      - &render_radius { name: radius, in: query, description: 'Rounds the corners: pixels, or `max`.', schema: { type: string } }
      - &render_pixelate { name: pixelate, in: query, description: The side of a block in pixels of the result., schema: { type: integer, minimum: 0, maximum: 10000 } }
      - &render_brightness { name: brightness, in: query, description: Multiplies each level., schema: &factor { type: number, minimum: 0, maximum: 10, default: 1 } }
      - &render_contrast { name: contrast, in: query, description: Multiplies the distance from middle grey., schema: *factor }
      - &render_saturation { name: saturation, in: query, description: Multiplies the strength of color., schema: *factor }
      - &render_watermark { name: watermark, in: query, description: A stored image to lay on the picture., schema: { $ref: '#/components/schemas/Id' } }
      - &render_watermark_gravity { name: watermark_gravity, in: query, description: 'Its place, as `gravity` without `smart` (`southeast`).', schema: { type: string } }
      - &render_watermark_opacity { name: watermark_opacity, in: query, description: Its opacity (1)., schema: { type: number, minimum: 0, maximum: 1 } }
      - &render_watermark_scale { name: watermark_scale, in: query, description: The most of the width and height that it takes (0.25)., schema: { type: number, minimum: 0.01, maximum: 1 } }
      - &render_animated { name: animated, in: query, description: '`false` takes the first frame. Only GIF and WebP output move.', schema: { type: boolean, default: true } }
      - &render_bg { name: bg, in: query, description: 'Padding, and the ground of a format without alpha (white).', schema: &color { $ref: '#/components/schemas/Color' } }
      - &render_format
        name: format
        in: query
        description: "`auto` chooses by `Accept`. The default is the source's if that is JPEG, PNG, GIF or WebP; else JPEG, or PNG with alpha."
        schema: { $ref: '#/components/schemas/Format' }
      - &render_q
        $ref: '#/components/parameters/q'
      - &render_max_bytes { name: max_bytes, in: query, description: Lowers the quality until the result fits. One that cannot fit is refused., schema: { type: integer, exclusiveMinimum: 0 }, example: 200000 }
      - &render_progressive { name: progressive, in: query, description: For JPEG., schema: *off }
      - &render_lossless { name: lossless, in: query, description: For WebP and AVIF., schema: *off }
      - &render_metadata { name: metadata, in: query, description: '`copyright` keeps creator and rights, as XMP, and never GPS.', schema: { type: string, enum: [none, copyright], default: none } }
      - &render_filename { name: filename, in: query, description: "The name in `Content-Disposition`. Without an extension, it gets the format's.", schema: { type: string } }
      - &render_download { name: download, in: query, description: Makes the answer an attachment., schema: *off }
    get:
      tags: [Images]
      operationId: renderImage
      x-access: public
      summary: Render a stored image
      description: The result is upright, in sRGB and without metadata. A request with only `preset` needs no signature, unless `TINTYPE_OPEN_PRESETS` is `none`.
      security: &public [{}, key: [], signature: []]
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/expires'
        - $ref: '#/components/parameters/If-Match'
        - $ref: '#/components/parameters/If-None-Match'
        - $ref: '#/components/parameters/fallback'
      responses: &image
        '200': { $ref: '#/components/responses/Image' }
        '304': *unchanged
        4XX: *refused
        5XX: *failed

  /v1/sources/{name}/{path}:
    parameters:
      - { name: name, in: path, required: true, description: 'The `<NAME>` of a `TINTYPE_SOURCE_<NAME>`, in lower case.', schema: { type: string }, example: photos }
      - { name: path, in: path, required: true, description: 'Below the source, with its slashes unescaped. `+` is a plus.', schema: { type: string }, example: photo.png }
    get:
      tags: [Sources]
      operationId: renderSourceFile
      x-access: public
      summary: Render a file of a named source
      description: A request with only `preset` needs no signature while `TINTYPE_OPEN_PRESETS` is `all`.
      security: *public
      parameters: &remote [{ $ref: '#/components/parameters/expires' }, { $ref: '#/components/parameters/If-Match' }, { $ref: '#/components/parameters/If-None-Match' }, { $ref: '#/components/parameters/fallback'
        }, *render_preset, *render_w, *render_h, *render_page, *render_dpr, *render_fit, *render_enlarge, *render_gravity, *render_crop,
        *render_rotate, *render_flip, *render_blur, *render_sharpen, *render_grayscale, *render_watermark, *render_watermark_gravity,
        *render_watermark_opacity, *render_watermark_scale, *render_animated, *render_bg, *render_format, *render_q, *render_max_bytes,
        *render_trim, *render_pad, *render_radius, *render_pixelate, *render_brightness, *render_contrast, *render_saturation,
        *render_progressive, *render_lossless, *render_metadata, *render_filename, *render_download]
      responses: *image
    delete:
      tags: [Sources]
      operationId: forgetSourceFile
      x-access: admin
      summary: Forget a file, and all that was made from it
      description: A path that ends in `/` stands for every file below it.
      responses: &forgotten
        '204': { description: Every replica forgets it. The source is not written to. }
        4XX: *refused
        5XX: *failed

  /v1/fetch:
    parameters:
      - { name: url, in: query, required: true, description: An http or https URL that `TINTYPE_FETCH_ALLOW` allows., schema: { type: string }, example: 'https://example.com/photo.png' }
    get:
      tags: [Sources]
      operationId: renderUrl
      x-access: public
      summary: Render the image at a URL
      security: *public
      parameters: *remote
      responses: *image
    delete:
      tags: [Sources]
      operationId: forgetUrl
      x-access: admin
      summary: Forget a URL's file, and all that was made from it
      description: A URL that ends in `/` stands for every file below it too.
      responses: *forgotten

  /v1/transform:
    parameters: *rendering
    post:
      tags: [Images]
      operationId: transformImage
      x-access: write
      summary: Render the body and store nothing
      requestBody:
        required: true
        content: { application/octet-stream: *binary }
      responses:
        '200':
          description: The rendering.
          headers: { Tintype-Ignored: *ignored }
          content: { image/*: *binary }
        4XX: *refused
        5XX: *failed

  /v1/text:
    parameters:
      - { name: text, in: query, description: It is wrapped and keeps its line breaks. The default is the size., schema: { type: string, maxLength: 255 }, example: Coming soon }
      - { name: w, in: query, description: Width (400)., schema: *side }
      - { name: h, in: query, description: Height (300)., schema: *side }
      - { name: bg, in: query, description: The ground (black)., schema: *color, example: navy }
      - { name: color, in: query, description: The letters (white or whatever can be read on the ground)., schema: *color }
      - $ref: '#/components/parameters/font'
      - $ref: '#/components/parameters/bold'
      - { name: font_size, in: query, description: Pixels. Without it the text is fitted., schema: *side }
      - { name: align, in: query, description: Where the lines stand., schema: { type: string, enum: [left, center, right], default: center } }
      - { name: noise, in: query, description: Lines and speckle., schema: { type: number, minimum: 0, maximum: 1, default: 0 } }
      - $ref: '#/components/parameters/drawingFormat'
      - $ref: '#/components/parameters/q'
    get:
      tags: [Generators]
      operationId: getText
      x-access: public
      summary: Draw text or a placeholder
      security: *public
      parameters: &cached
        - $ref: '#/components/parameters/expires'
        - $ref: '#/components/parameters/If-Match'
        - $ref: '#/components/parameters/If-None-Match'
      responses: *image
    post:
      tags: [Generators]
      operationId: postText
      x-access: write
      summary: Draw the body as text, or store the image
      parameters: &storing
        - $ref: '#/components/parameters/store'
        - $ref: '#/components/parameters/filename'
        - $ref: '#/components/parameters/title'
        - $ref: '#/components/parameters/description'
        - $ref: '#/components/parameters/owner'
        - $ref: '#/components/parameters/tags'
        - $ref: '#/components/parameters/visibility'
        - $ref: '#/components/parameters/Tintype-Space'
        - $ref: '#/components/parameters/Idempotency-Key'
      requestBody: &input { $ref: '#/components/requestBodies/Input' }
      responses: &imageOrRecord
        '200': { $ref: '#/components/responses/Image' }
        '201': { $ref: '#/components/responses/Stored' }
        4XX: *refused
        5XX: *failed

  /v1/avatar:
    parameters:
      - $ref: '#/components/parameters/name'
      - { name: text, in: query, description: Drawn in place of the initials., schema: { type: string, maxLength: 32 } }
      - { name: size, in: query, description: Both sides (128)., schema: &avatarSide { type: integer, minimum: 8 } }
      - { name: w, in: query, description: 'Width, in place of `size`.', schema: *avatarSide }
      - { name: h, in: query, description: 'Height, in place of `size`.', schema: *avatarSide }
      - { name: length, in: query, description: The number of letters., schema: { type: integer, minimum: 1, maximum: 8, default: 2 } }
      - { name: bg, in: query, description: The ground. The default follows from the name., schema: *color }
      - { name: color, in: query, description: The letters. The default is readable on `bg`., schema: *color }
      - $ref: '#/components/parameters/font'
      - $ref: '#/components/parameters/bold'
      - { name: font_size, in: query, description: Pixels (0.42 of the size)., schema: *side }
      - { name: shape, in: query, description: The outline., schema: { type: string, enum: [square, rounded, circle], default: square } }
      - $ref: '#/components/parameters/drawingFormat'
      - $ref: '#/components/parameters/q'
    get: { tags: [Generators], operationId: getAvatar, x-access: public, summary: Draw initials, security: *public, parameters: *cached, responses: *image }
    post: { tags: [Generators], operationId: postAvatar, x-access: write, summary: 'Draw the initials of the body, or store the avatar', parameters: *storing, requestBody: *input, responses: *imageOrRecord }

  /api:
    description: Also `/api/`. A bad number, color or boolean is clamped or replaced by its default.
    parameters: &uiAvatars
      - { name: name, in: query, description: Gives the initials. Without it a silhouette is drawn., schema: { type: string, maxLength: 255 } }
      - { name: size, in: query, description: Both sides (64)., schema: { type: integer, minimum: 16, maximum: 512 } }
      - { name: bg, in: query, description: 'Or `background`: a color (`ddd`), or `random`, which is stable for a name.', schema: *color }
      - { name: color, in: query, description: The letters (`222`)., schema: *color }
      - { name: length, in: query, description: The number of letters (2)., schema: { type: integer, minimum: 1, maximum: 8 } }
      - { name: font-size, in: query, description: A fraction of the size (0.4375)., schema: { type: number, exclusiveMinimum: 0, maximum: 1 } }
      - { name: rounded, in: query, description: A circle (false)., schema: { type: boolean } }
      - { name: uppercase, in: query, description: Capital letters (true)., schema: { type: boolean } }
      - { name: bold, in: query, description: Bold letters (false)., schema: { type: boolean } }
      - { name: format, in: query, description: 'The default is `svg` if `Accept` names it, else `png`.', schema: { $ref: '#/components/schemas/DrawingFormat' } }
      - $ref: '#/components/parameters/q'
    get: { tags: [Generators], operationId: getUiAvatar, x-access: public, summary: Draw initials as ui-avatars does, security: *public, parameters: *cached, responses: *image }
    post: { tags: [Generators], operationId: postUiAvatar, x-access: write, summary: 'The same from the body, or store the avatar', parameters: *storing, requestBody: *input, responses: *imageOrRecord }

  /api/{segments}:
    parameters: *uiAvatars
    get:
      tags: [Generators]
      operationId: getUiAvatarByPath
      x-access: public
      summary: The path form of ui-avatars
      security: *public
      parameters:
        - $ref: '#/components/parameters/segments'
        - $ref: '#/components/parameters/expires'
        - $ref: '#/components/parameters/If-Match'
        - $ref: '#/components/parameters/If-None-Match'
      responses: *image
    post:
      tags: [Generators]
      operationId: postUiAvatarByPath
      x-access: write
      summary: Store an avatar given in the path form
      parameters:
        - $ref: '#/components/parameters/segments'
        - $ref: '#/components/parameters/store'
        - $ref: '#/components/parameters/filename'
        - $ref: '#/components/parameters/title'
        - $ref: '#/components/parameters/description'
        - $ref: '#/components/parameters/owner'
        - $ref: '#/components/parameters/tags'
        - $ref: '#/components/parameters/visibility'
        - $ref: '#/components/parameters/Tintype-Space'
        - $ref: '#/components/parameters/Idempotency-Key'
      requestBody: *input
      responses: *imageOrRecord

  /v1/barcode/pdf417:
    parameters:
      - $ref: '#/components/parameters/data'
      - $ref: '#/components/parameters/data_base64'
      - { name: columns, in: query, description: Data columns., schema: { type: integer, minimum: 1, maximum: 30, default: 10 } }
      - { name: ec_level, in: query, description: Each level doubles the error correction., schema: { type: integer, minimum: 0, maximum: 8, default: 2 } }
      - { name: mode, in: query, description: 'The compaction: for bytes, ASCII, digits, or a mix.', schema: { type: string, enum: [binary, text, numeric, auto], default: binary } }
      - { name: macro_rows, in: query, description: Splits the data over Macro PDF417 symbols of this many rows. The other `macro_` parameters and `segment` need it., schema: { type: integer, minimum: 3, maximum: 90 } }
      - { name: segment, in: query, description: One symbol. Without it the answer is a ZIP of all., schema: { type: integer, minimum: 0, maximum: 999 } }
      - { name: macro_file_id, in: query, description: 'Digits in groups of three, each up to 899, or ASCII text. The default follows from the data.', schema: { type: string } }
      - { name: macro_file_name, in: query, description: "The file's name, in ASCII.", schema: &macroText { type: string, maxLength: 255 } }
      - { name: macro_sender, in: query, description: 'The sender, in ASCII.', schema: *macroText }
      - { name: macro_addressee, in: query, description: 'The addressee, in ASCII.', schema: *macroText }
      - { name: macro_file_size, in: query, description: "The file's size in bytes.", schema: { type: integer, minimum: 0 } }
      - { name: macro_timestamp, in: query, description: 'Unix seconds, or a time such as `2030-01-31T12:00:00Z`.', schema: { type: string } }
      - $ref: '#/components/parameters/bar_width'
      - $ref: '#/components/parameters/bar_height'
      - $ref: '#/components/parameters/quiet_zone'
      - $ref: '#/components/parameters/top_margin'
      - $ref: '#/components/parameters/left_margin'
      - &paper { name: bg, in: query, description: The ground (white)., schema: *color }
      - &ink { name: color, in: query, description: The bars (black)., schema: *color }
      - &density { name: dpi, in: query, description: 'Pixels to the inch, for printing PNG, JPEG and SVG at size.', schema: { type: integer, minimum: 1, maximum: 9600 } }
      - &reading { name: rotate, in: query, description: '90 reads bottom to top, and 270 top to bottom.', schema: *turn }
      - $ref: '#/components/parameters/drawingFormat'
      - $ref: '#/components/parameters/q'
    get:
      tags: [Generators]
      operationId: getPdf417
      x-access: public
      summary: Draw PDF417 or Macro PDF417
      security: *public
      parameters: *cached
      responses:
        '200': { $ref: '#/components/responses/Symbols' }
        '304': *unchanged
        4XX: *refused
        5XX: *failed
    post:
      tags: [Generators]
      operationId: postPdf417
      x-access: write
      summary: Encode a body of up to 256 KiB, or store the symbol
      parameters: *storing
      requestBody: *input
      responses:
        '200': { $ref: '#/components/responses/Symbols' }
        '201': { $ref: '#/components/responses/Stored' }
        4XX: *refused
        5XX: *failed

  /v1/barcode/{type}:
    parameters:
      - name: type
        in: path
        required: true
        description: The first three hold any data. `code128` holds 80 ASCII characters, `code39` 80 capitals or digits, `ean13` 12 digits and `upca` 11, each with or without the check digit.
        schema: { type: string, enum: [qr, datamatrix, aztec, code128, code39, ean13, upca] }
      - $ref: '#/components/parameters/data'
      - $ref: '#/components/parameters/data_base64'
      - { name: ec_level, in: query, description: 'For `qr`: `L`, `M`, `Q`, `H` or 0 to 3 (`M`). For `aztec`: 5 to 90 percent (33).', schema: { type: string } }
      - $ref: '#/components/parameters/bar_width'
      - $ref: '#/components/parameters/bar_height'
      - $ref: '#/components/parameters/quiet_zone'
      - $ref: '#/components/parameters/top_margin'
      - $ref: '#/components/parameters/left_margin'
      - *paper
      - *ink
      - *reading
      - *density
      - { name: gs1, in: query, description: 'For `code128`, `datamatrix` and `qr`: reads the data as `(01)…(10)…`, and checks it.', schema: *off }
      - { name: show_text, in: query, description: Prints the data under a linear code., schema: *off }
      - $ref: '#/components/parameters/drawingFormat'
      - $ref: '#/components/parameters/q'
    get: { tags: [Generators], operationId: getBarcode, x-access: public, summary: Draw a QR code or another barcode, security: *public, parameters: *cached, responses: *image }
    post: { tags: [Generators], operationId: postBarcode, x-access: write, summary: 'Encode a body of up to 16 KiB, or store the barcode', parameters: *storing, requestBody: *input, responses: *imageOrRecord }

  /qr:
    parameters:
      - { name: text, in: query, description: What the code says., schema: { type: string }, example: Hello }
      - { name: size, in: query, description: 'The exact side in pixels (150), at least one for each module.', schema: { type: integer }, example: 300 }
      - { name: margin, in: query, description: In modules., schema: { type: integer, minimum: 0, maximum: 100, default: 4 } }
      - { name: dark, in: query, description: The modules (black)., schema: *color }
      - { name: light, in: query, description: The ground (white)., schema: *color }
      - { name: ecLevel, in: query, description: Error correction., schema: { type: string, enum: [L, M, Q, H], default: M } }
      - $ref: '#/components/parameters/drawingFormat'
      - $ref: '#/components/parameters/q'
    get: { tags: [Generators], operationId: getQuickChartQr, x-access: public, summary: Draw a QR code as QuickChart does, security: *public, parameters: *cached, responses: *image }
    post: { tags: [Generators], operationId: postQuickChartQr, x-access: write, summary: 'Encode the body as text, or store the code', parameters: *storing, requestBody: *input, responses: *imageOrRecord }

  /v1/chart:
    parameters: &chart
      - name: c
        x-aliases: [chart]
        in: query
        description: Or `chart`. A Chart.js configuration, in JSON or as a JavaScript object, whose functions are evaluated within a small subset.
        schema: { type: string }
        example: "{type:'bar',data:{labels:['Q1','Q2','Q3'],datasets:[{label:'Sales',data:[12,19,7]}]}}"
      - &chart_encoding { name: encoding, in: query, description: How `c` is written., schema: { type: string, enum: [base64, url], default: url } }
      - &chart_w { name: w, x-aliases: [width], in: query, description: Width (500)., schema: *side }
      - &chart_h { name: h, x-aliases: [height], in: query, description: Height (300)., schema: *side }
      - &chart_dpr { name: dpr, x-aliases: [devicePixelRatio], in: query, description: Or `devicePixelRatio`. Multiplies the pixels and keeps the layout (1; 2 on `/chart`)., schema: { type: number, minimum: 1, maximum: 4 } }
      - &chart_bg { name: bg, x-aliases: [bkg, backgroundColor], in: query, description: Or `bkg` or `backgroundColor`. The ground (white; transparent on `/chart`)., schema: *color }
      - &chart_version { name: version, x-aliases: [v], in: query, description: Or `v`. The Chart.js version whose defaults apply (3; 2 on `/chart`)., schema: { type: string } }
      - &chart_ttl { name: ttl, in: query, description: 'Seconds in the cache, and the `max-age`.', schema: { type: integer, minimum: 0, maximum: 31536000 } }
      - { name: format, x-aliases: [f], in: query, description: Or `f` (`png`)., schema: { $ref: '#/components/schemas/DrawingFormat' } }
      - $ref: '#/components/parameters/q'
    get: { tags: [Generators], operationId: getChart, x-access: public, summary: Draw a chart, security: *public, parameters: *cached, responses: *image }
    post: { tags: [Generators], operationId: postChart, x-access: write, summary: 'Draw a configuration of up to 8 MiB, or store the chart', parameters: *storing, requestBody: *input, responses: *imageOrRecord }

  /chart:
    parameters: *chart
    get: { tags: [Generators], operationId: getQuickChart, x-access: public, summary: Draw a chart with QuickChart's defaults, security: *public, parameters: *cached, responses: *image }
    post: { tags: [Generators], operationId: postQuickChart, x-access: write, summary: The same from a configuration or QuickChart's envelope, parameters: *storing, requestBody: *input, responses: *imageOrRecord }

  /chart/create:
    parameters:
      - { name: c, x-aliases: [chart], in: query, description: Or `chart`. The configuration in place of a body., schema: { type: string } }
      - *chart_encoding
      - *chart_w
      - *chart_h
      - *chart_dpr
      - *chart_bg
      - *chart_version
      - *chart_ttl
      - { name: format, x-aliases: [f], in: query, description: Or `f` (`png`)., schema: { type: string, enum: [jpeg, jpg, webp, avif, gif, png] } }
      - $ref: '#/components/parameters/q'
    post:
      tags: [Generators]
      operationId: createQuickChartUrl
      x-access: write
      summary: Store a chart as an image, and get a URL that needs no key
      parameters:
        - $ref: '#/components/parameters/Tintype-Space'
      requestBody:
        content:
          application/json:
            schema: { type: object, description: QuickChart's envelope. Its fields yield to the query. }
            example: { width: 300, height: 200, chart: "{type:'bar',data:{labels:['Q1','Q2'],datasets:[{data:[12,19]}]}}" }
      responses:
        '200':
          description: The URL, which is signed if signing is on, and works until the image is deleted.
          headers:
            Tintype-Ignored: *ignored
          content:
            application/json:
              schema:
                type: object
                required: [success, url]
                properties:
                  success: { const: true }
                  url: { type: string, format: uri }
        4XX: *refused
        5XX: *failed

  /v1/captchas:
    post:
      tags: [Captchas]
      operationId: createCaptcha
      x-access: write
      summary: Make a captcha
      requestBody:
        content:
          application/json:
            schema: { $ref: '#/components/schemas/CaptchaRequest' }
            example: { kind: text, difficulty: normal, ttl: 300 }
      responses:
        '201':
          description: The captcha, without its answer.
          headers:
            Location: { $ref: '#/components/headers/Location' }
            Tintype-Ignored: *ignored
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Captcha' }
        4XX: *refused
        5XX: *failed

  /v1/captchas/{id}/image:
    get:
      tags: [Captchas]
      operationId: getCaptchaImage
      x-access: open
      summary: Show a captcha until it is used or expires
      security: []
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The same picture each time.
          headers:
            Cache-Control: { required: true, schema: { const: 'private, no-store' } }
          content: { image/png: *binary }
        4XX: *refused
        5XX: *failed

  /v1/captchas/{id}/verify:
    post:
      tags: [Captchas]
      operationId: verifyCaptcha
      x-access: write
      summary: Check an answer and use the captcha up
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                answer: { type: [string, number], description: Letter case and outer spaces do not count. }
            example: { answer: k3wtpa }
      responses:
        '200':
          description: The verdict.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Verdict' }
        4XX: *refused
        5XX: *failed

  /v1/challenges:
    get:
      tags: [Captchas]
      operationId: getChallenge
      x-access: open
      summary: Get a proof-of-work challenge for the ALTCHA widget
      security: []
      responses:
        '200':
          description: A new challenge. Nothing is stored.
          headers:
            Cache-Control: { required: true, schema: { const: no-store } }
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [algorithm, challenge, maxnumber, salt, signature]
                properties:
                  algorithm: { const: SHA-256 }
                  challenge: { type: string, description: 'The hash, in hex, of the salt followed by a secret number.' }
                  maxnumber: { type: integer, description: The number is from 0 to this. }
                  salt: { type: string, description: 'Its `expires` is in seconds since 1970.' }
                  signature: { type: string }
        4XX: *refused
        5XX: *failed

  /v1/challenges/verify:
    post:
      tags: [Captchas]
      operationId: verifyChallenge
      x-access: write
      summary: Check a widget's payload, which passes once
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                payload: { type: string, description: "The form's `altcha` field: base64 of JSON with `algorithm`, `challenge`, `number`, `salt` and `signature`." }
            example: { payload: eyJhbGdvcml0aG0iOiJTSEEtMjU2In0= }
      responses:
        '200':
          description: The verdict. A payload that has already passed is `not_found`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Verdict' }
        4XX: *refused
        5XX: *failed

  /v1/uploads:
    options: { tags: [Resumable uploads], operationId: describeUploads, x-access: upload, security: [key: [], ticket: []], summary: List the extensions and limits, responses: &abilities { '204': { $ref: '#/components/responses/Abilities' }, 4XX: *refused } }
    post:
      tags: [Resumable uploads]
      operationId: createUpload
      x-access: upload
      security: [key: [], ticket: []]
      summary: Begin an upload, with or without its first bytes, or join partial uploads
      parameters:
        - $ref: '#/components/parameters/Tintype-Space'
        - $ref: '#/components/parameters/Tus-Resumable'
        - { name: Upload-Length, in: header, description: The size in bytes. It is needed unless it is deferred or the upload is final. Only a partial upload may be empty., schema: { type: integer, minimum: 0 }, example: 250000 }
        - { name: Upload-Defer-Length, in: header, description: A later PATCH will give `Upload-Length`., schema: { type: integer, const: 1 } }
        - { name: Upload-Concat, in: header, description: '`partial`, or `final;` and the URLs of up to 100 finished partial uploads with spaces between.', schema: { type: string } }
        - { name: X-HTTP-Method-Override, in: header, description: The method meant., schema: { type: string, examples: [OPTIONS] } }
        - name: Upload-Metadata
          in: header
          description: Pairs of a key and a base64 value, with commas between. `filename` (or `name`), `title`, `description`, `owner`, `tags` (with commas between) and `visibility` go into the record.
          schema: { type: string }
          example: filename cGhvdG8uanBn
        - $ref: '#/components/parameters/Upload-Checksum'
      requestBody: &piece
        content: { application/offset+octet-stream: *binary }
      responses:
        '201':
          description: The upload exists.
          headers:
            Location: { $ref: '#/components/headers/Location' }
            Tus-Resumable: { $ref: '#/components/headers/Tus-Resumable' }
            Upload-Offset: { $ref: '#/components/headers/Upload-Offset' }
            Upload-Expires: { $ref: '#/components/headers/Upload-Expires' }
            Tintype-Image-Id: { $ref: '#/components/headers/Tintype-Image-Id' }
        4XX: *refused
        5XX: *failed

  /v1/uploads/{id}:
    parameters:
      - $ref: '#/components/parameters/id'
    options: { tags: [Resumable uploads], operationId: describeUpload, x-access: upload, security: [key: [], ticket: []], summary: List the extensions and limits, responses: *abilities }
    head:
      tags: [Resumable uploads]
      operationId: getUploadOffset
      x-access: upload
      security: [key: [], ticket: []]
      summary: Ask how far an upload has come
      parameters:
        - $ref: '#/components/parameters/Tus-Resumable'
      responses:
        '200': { $ref: '#/components/responses/Progress' }
        4XX: *refused
        5XX: *failed
    patch:
      tags: [Resumable uploads]
      operationId: appendToUpload
      x-access: upload
      security: [key: [], ticket: []]
      summary: Add bytes
      parameters:
        - $ref: '#/components/parameters/Tus-Resumable'
        - { name: Upload-Offset, in: header, required: true, description: The bytes that the service already has., schema: { type: integer, minimum: 0 }, example: 0 }
        - { name: Upload-Length, in: header, description: The size that was deferred. Once given it cannot change., schema: { type: integer, minimum: 0 } }
        - $ref: '#/components/parameters/Upload-Checksum'
      requestBody:
        required: true
        content: { application/offset+octet-stream: *binary }
      responses:
        '204':
          description: The bytes are kept.
          headers:
            Tus-Resumable: { $ref: '#/components/headers/Tus-Resumable' }
            Upload-Offset: { $ref: '#/components/headers/Upload-Offset' }
            Upload-Expires: { $ref: '#/components/headers/Upload-Expires' }
            Tintype-Image-Id: { $ref: '#/components/headers/Tintype-Image-Id' }
        4XX: *refused
        5XX: *failed
    delete:
      tags: [Resumable uploads]
      operationId: endUpload
      x-access: upload
      security: [key: [], ticket: []]
      summary: End an upload
      parameters:
        - $ref: '#/components/parameters/Tus-Resumable'
      responses:
        '204': { description: It is gone. An image made from it stays. }
        4XX: *refused
        5XX: *failed
    post:
      tags: [Resumable uploads]
      operationId: overrideUploadMethod
      x-access: upload
      security: [key: [], ticket: []]
      summary: Stand in for HEAD, PATCH, DELETE or OPTIONS
      description: Takes the headers and body of the method that it names, and answers as that does.
      parameters:
        - $ref: '#/components/parameters/Tus-Resumable'
        - { name: X-HTTP-Method-Override, in: header, required: true, description: The method meant., schema: { type: string, enum: [HEAD, PATCH, DELETE, OPTIONS] }, example: HEAD }
      requestBody: *piece
      responses:
        '200': { $ref: '#/components/responses/Progress' }
        '204': { description: 'The PATCH, DELETE or OPTIONS is done.' }
        4XX: *refused
        5XX: *failed

  /v1/signatures:
    post:
      tags: [Access]
      operationId: signUrl
      x-access: sign
      summary: Sign a URL
      description: A URL that no signature opens is refused, as is one that names an image of another space.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [url]
              properties:
                url: { type: string, description: A path with its query. }
                expires_in: { type: integer, minimum: 1, maximum: 315360000, description: Seconds until the URL stops working. Without it the URL lasts and opens no private image. }
            example: { url: '/v1/avatar?name=Jo', expires_in: 3600 }
      responses:
        '200':
          description: The URL, signed if signing is on and unchanged otherwise.
          content:
            application/json:
              schema:
                type: object
                required: [url]
                additionalProperties: false
                properties:
                  url: { type: string }
        4XX: *refused
        5XX: { $ref: '#/components/responses/Failed' }

  /v1/spaces:
    get:
      tags: [Spaces]
      operationId: listSpaces
      x-access: read
      summary: List spaces by name
      description: A space's key gets only its own.
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/SpacePage' }
        4XX: { $ref: '#/components/responses/Refused' }
        5XX: { $ref: '#/components/responses/Failed' }

  /v1/spaces/{name}:
    parameters:
      - { name: name, in: path, required: true, description: The space's name., schema: { $ref: '#/components/schemas/SpaceName' }, example: shop }
    get:
      tags: [Spaces]
      operationId: getSpace
      x-access: read
      summary: Read a space's limits and usage
      responses:
        '200':
          description: The space.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Space' }
        4XX: { $ref: '#/components/responses/Refused' }
        5XX: { $ref: '#/components/responses/Failed' }
    put:
      tags: [Spaces]
      operationId: putSpace
      x-access: admin
      summary: Make or change a space
      description: A field that is left out stays. `visibility` is that of new images which name none.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                max_bytes: { $ref: '#/components/schemas/Quota' }
                max_images: { $ref: '#/components/schemas/Quota' }
                visibility: { $ref: '#/components/schemas/Visibility' }
            example: { max_bytes: 10000000000, max_images: 50000 }
      responses:
        '200':
          description: It is changed.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Space' }
        '201':
          description: It is made.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Space' }
        4XX: { $ref: '#/components/responses/Refused' }
        5XX: { $ref: '#/components/responses/Failed' }
    delete:
      tags: [Spaces]
      operationId: deleteSpace
      x-access: admin
      summary: Delete a space with its keys, tickets, webhooks and unfinished uploads
      description: The answer is 409 `not_empty` while it holds images. `default` cannot be deleted.
      responses:
        '204': { description: It is deleted. }
        4XX: { $ref: '#/components/responses/Refused' }
        5XX: { $ref: '#/components/responses/Failed' }

  /v1/keys:
    post:
      tags: [Access]
      operationId: createKey
      x-access: admin
      summary: Make a key for a space
      description: Without `space`, it is for the one in `Tintype-Space`, or `default`.
      parameters:
        - $ref: '#/components/parameters/Tintype-Space'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [scopes]
              properties:
                space: { $ref: '#/components/schemas/SpaceName' }
                scopes: { $ref: '#/components/schemas/Scopes' }
                name: { type: string, maxLength: 100, description: A reminder of what it is for. }
                expires_in: { type: integer, minimum: 1, maximum: 315360000, description: Seconds until it stops working. Without it the key lasts. }
            example: { space: shop, scopes: [read, write], name: backend }
      responses:
        '201':
          description: The only answer that has `key`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Key' }
        4XX: { $ref: '#/components/responses/Refused' }
        5XX: { $ref: '#/components/responses/Failed' }
    get:
      tags: [Access]
      operationId: listKeys
      x-access: admin
      summary: List keys
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
        - { name: space, in: query, description: Only this space's., schema: { $ref: '#/components/schemas/SpaceName' } }
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/KeyPage' }
        4XX: { $ref: '#/components/responses/Refused' }
        5XX: { $ref: '#/components/responses/Failed' }

  /v1/keys/{id}:
    delete:
      tags: [Access]
      operationId: revokeKey
      x-access: admin
      summary: Revoke a key
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '204': { description: Every replica refuses it within a second. }
        4XX: { $ref: '#/components/responses/Refused' }
        5XX: { $ref: '#/components/responses/Failed' }

  /v1/tickets:
    post:
      tags: [Access]
      operationId: createTicket
      x-access: write
      summary: Let a browser upload without a key
      description: Its holder cannot set `owner`, `tags` or `visibility`. A refused file or an idempotent retry does not spend it.
      parameters:
        - $ref: '#/components/parameters/Tintype-Space'
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                owner: { $ref: '#/components/schemas/Owner' }
                tags: { $ref: '#/components/schemas/Tags' }
                visibility: { $ref: '#/components/schemas/Visibility' }
                max_bytes: { type: integer, minimum: 1, description: Of each file. The service's own limit holds too. }
                types: { type: array, minItems: 1, items: { type: string }, description: Some of the MIME types that the service allows. The default is all of them. }
                max_files: { type: integer, minimum: 1, maximum: 10000, default: 1 }
                expires_in: { type: integer, minimum: 1, maximum: 315360000, default: 900, description: Seconds in which uploads may begin. }
            example: { owner: user-17, visibility: private, max_bytes: 10000000, types: [image/png] }
      responses:
        '201':
          description: The ticket.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Ticket' }
        4XX: { $ref: '#/components/responses/Refused' }
        5XX: { $ref: '#/components/responses/Failed' }

  /v1/events:
    get:
      tags: [Events]
      operationId: listEvents
      x-access: read
      summary: Read a space's events, oldest first
      description: Events are kept for seven days. A reader who has missed some gets 410 `cursor_expired`.
      parameters:
        - $ref: '#/components/parameters/Tintype-Space'
        - { name: after, in: query, description: 'The `next` of an earlier page, or the `id` of an event. Without it, reading begins at the oldest.', schema: { type: string } }
        - { name: limit, in: query, description: Events on a page., schema: { type: integer, minimum: 1, maximum: 500, default: 100 } }
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/EventPage' }
        4XX: { $ref: '#/components/responses/Refused' }
        5XX: { $ref: '#/components/responses/Failed' }

  /v1/webhooks:
    post:
      tags: [Events]
      operationId: createWebhook
      x-access: admin
      summary: Have events sent to a URL
      description: Without `space`, it gets the events of every space.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [url]
              properties:
                url: { type: string, description: 'An http or https URL, without a user or password.' }
                space: { $ref: '#/components/schemas/SpaceName' }
            example: { url: 'https://example.com/events', space: shop }
      responses:
        '201':
          description: The only answer that has `secret`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Webhook' }
        4XX: { $ref: '#/components/responses/Refused' }
        5XX: { $ref: '#/components/responses/Failed' }
    get:
      tags: [Events]
      operationId: listWebhooks
      x-access: admin
      summary: List webhooks with their state
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/WebhookPage' }
        4XX: { $ref: '#/components/responses/Refused' }
        5XX: { $ref: '#/components/responses/Failed' }

  /v1/webhooks/{id}:
    delete:
      tags: [Events]
      operationId: deleteWebhook
      x-access: admin
      summary: Delete a webhook
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '204': { description: It is deleted with its pending deliveries. }
        4XX: { $ref: '#/components/responses/Refused' }
        5XX: { $ref: '#/components/responses/Failed' }

  /:
    get:
      tags: [Pages]
      operationId: getPage
      x-access: open
      summary: The page to try everything, unless TINTYPE_PAGE is false
      security: []
      responses: &page
        '200':
          description: The page.
          content: { text/html: &text { schema: { type: string } } }
        4XX: *refused
  /assets/{file}:
    get:
      tags: [Pages]
      operationId: getPageFile
      x-access: open
      summary: A file of the page, unless TINTYPE_PAGE is false
      security: []
      parameters:
        - { name: file, in: path, required: true, description: The file's name., schema: { type: string }, example: main.js }
      responses: &file
        '200':
          description: The file.
          content: { '*/*': *binary }
        4XX: *refused
  /docs:
    get: { tags: [Pages], operationId: getReference, x-access: open, summary: This reference, security: [], responses: *page }
  /docs/{file}:
    get:
      tags: [Pages]
      operationId: getReferenceFile
      x-access: open
      summary: A file of the reference's viewer
      security: []
      parameters:
        - { name: file, in: path, required: true, description: The file's name., schema: { type: string }, example: swagger-ui.css }
      responses: *file
  /openapi.yaml:
    get:
      tags: [Pages]
      operationId: getOpenApi
      x-access: open
      summary: This reference as OpenAPI 3.1
      security: []
      responses:
        '200':
          description: The file.
          content: { application/yaml: *text }
        4XX: *refused

  /healthz:
    servers: &management
      - url: http://{host}:{port}
        description: The management port
        variables:
          host: { default: localhost }
          port: { default: '8081' }
    get:
      tags: [Management]
      operationId: getHealth
      x-access: open
      summary: Whether the process lives
      security: []
      responses:
        '200':
          description: It does.
          content: &health
            application/json:
              schema: { $ref: '#/components/schemas/Health' }
        4XX: &malformed { description: The request is not valid HTTP. }
  /readyz:
    servers: *management
    get:
      tags: [Management]
      operationId: getReadiness
      x-access: open
      summary: Whether the service can take requests
      security: []
      parameters:
        - { name: check, in: query, description: 'With `serving`, the database and the storage are not asked.', schema: { type: string, enum: [serving] } }
      responses:
        '200': { description: 'The database and the storage answer, or were not asked.', content: *health }
        '400': { description: '`check` has an unknown value.', content: *health }
        4XX: *malformed
        '503': { description: 'One of them is down, or the service is stopping.', content: *health }
  /metrics:
    servers: *management
    get:
      tags: [Management]
      operationId: getMetrics
      x-access: open
      summary: Metrics for Prometheus
      security: []
      responses:
        '200':
          description: The text exposition format.
          content: { text/plain: *text }
        4XX: *malformed

webhooks:
  event:
    post:
      tags: [Events]
      operationId: receiveEvent
      summary: What a webhook is sent
      description: It follows Standard Webhooks. An event may come more than once, and out of order.
      security: []
      parameters:
        - { name: webhook-id, in: header, required: true, description: The same in every attempt., schema: { type: string } }
        - { name: webhook-timestamp, in: header, required: true, description: The Unix second of this attempt., schema: { type: integer } }
        - { name: webhook-signature, in: header, required: true, description: '`v1,` and the HMAC-SHA256 of `id.timestamp.body` under the secret, in base64.', schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Event' }
      responses:
        2XX: { description: The event is delivered. }
        4XX: { description: 'As after a redirect, a 5XX or no answer, it is tried again with growing waits for a day.' }

components:
  securitySchemes:
    key: { type: http, scheme: bearer, description: 'One of `TINTYPE_API_KEYS`, or a key of a space.' }
    ticket: { type: http, scheme: bearer, description: From `POST /v1/tickets`. }
    signature:
      type: apiKey
      in: query
      name: sig
      description: The HMAC-SHA256 of the path and query that precede it, under one of `TINTYPE_SIGNING_KEYS`, in unpadded base64url. What follows it is ignored.

  parameters:
    id: { name: id, in: path, required: true, description: As given when it was made., schema: { $ref: '#/components/schemas/Id' } }
    segments:
      name: segments
      in: path
      required: true
      description: '`name/size/background/color/length/font-size/rounded/uppercase/bold/format`, as far as needed, with the slashes unescaped. The query wins.'
      schema: { type: string }
      example: Jo+Park
    expires: { name: expires, in: query, description: 'In a signed URL, before `sig`: the Unix second at which it stops working.', schema: { type: integer } }
    preset: { name: preset, in: query, description: 'A named set of these parameters. Others beside it win, but cannot change its watermark. `thumbnail` is built in.', schema: { type: string } }
    fallback: { name: fallback, in: query, description: 'A stored image that is rendered, with a short `max-age`, in place of one that is missing or broken.', schema: { $ref: '#/components/schemas/Id' } }
    q: { name: q, in: query, description: "Quality of JPEG, WebP and AVIF, on JPEG's scale with `format=auto`. Without it, each looks like JPEG at 80: WebP gets 82 and AVIF 65.", schema: { type: integer, minimum: 1, maximum: 100, default: 80 } }
    drawingFormat: { name: format, in: query, description: '`auto` chooses by `Accept`. The default is `png`.', schema: { $ref: '#/components/schemas/DrawingFormat' } }
    store: { name: store, in: query, description: 'Stores the image as an upload, with `filename`, `title`, `description`, `owner`, `tags` and `visibility`. SVG and WBMP cannot be stored.', schema: *off }
    filename: { name: filename, in: query, description: The record's file name. It loses its folders and keeps its last 255 characters., schema: { type: string } }
    title: { name: title, in: query, description: The record's title., schema: { type: string, maxLength: 500 } }
    description: { name: description, in: query, description: The record's description., schema: { type: string, maxLength: 10000 } }
    owner: { name: owner, in: query, description: The application's own name for whose it is., schema: { type: string, maxLength: 255 } }
    tags: { name: tags, in: query, description: 'Up to 50 tags of 100 characters, with commas between.', schema: { type: string } }
    visibility: { name: visibility, in: query, description: The default is the space's., schema: { $ref: '#/components/schemas/Visibility' } }
    limit: { name: limit, in: query, description: Items on a page., schema: { type: integer, minimum: 1, maximum: 1000, default: 1000 } }
    cursor: { name: cursor, in: query, description: The `next_cursor` of the page before., schema: { type: string } }
    name: { name: name, in: query, description: A name or e-mail address. It gives the initials and the color., schema: { type: string, maxLength: 255 }, example: Mia van der Berg }
    font: { name: font, in: query, description: 'Inter, or a font in `TINTYPE_FONT_DIR`.', schema: { type: string, default: Inter } }
    bold: { name: bold, in: query, description: Bold letters., schema: *off }
    data: { name: data, in: query, description: 'Text, encoded as Latin-1 or else as UTF-8. Give this, `data_base64` or a body.', schema: { type: string }, example: '036000291452' }
    data_base64: { name: data_base64, in: query, description: 'Exact bytes, in either base64 alphabet.', schema: { type: string } }
    bar_width: { name: bar_width, in: query, description: "A module's width in pixels (4 for square codes, else 2).", schema: { type: integer, minimum: 1, maximum: 100 } }
    bar_height: { name: bar_height, in: query, description: "The height of a PDF417 row (8) or of a linear code's bars (80).", schema: *side }
    quiet_zone: { name: quiet_zone, in: query, description: Pixels on every side. The default depends on the type., schema: &margin { type: integer, minimum: 0 } }
    top_margin: { name: top_margin, in: query, description: 'Pixels added above and below, after rotation.', schema: *margin }
    left_margin: { name: left_margin, in: query, description: 'Pixels added left and right, after rotation.', schema: *margin }
    If-Match: { name: If-Match, in: header, description: 'Strong tags, or `*`. The answer is 412 unless one is the current `ETag`.', schema: { type: string } }
    If-None-Match: { name: If-None-Match, in: header, description: The `ETag` of an earlier answer., schema: { type: string } }
    Tintype-Space: { name: Tintype-Space, in: header, description: 'The space that an admin acts in, in place of `default`. Others may name only their own.', schema: { $ref: '#/components/schemas/SpaceName' } }
    Idempotency-Key: { name: Idempotency-Key, in: header, description: A repeat with the same key gets the same records and stores nothing more., schema: { type: string, minLength: 1, maxLength: 255 } }
    Tus-Resumable: { name: Tus-Resumable, in: header, required: true, description: The protocol's version., schema: { type: string, const: 1.0.0 }, example: 1.0.0 }
    Upload-Checksum: { name: Upload-Checksum, in: header, description: '`sha1`, `sha256`, `sha512` or `md5`, a space, and the digest of this body in base64.', schema: { type: string } }

  headers:
    Location: { description: The path of what was made., required: true, schema: { type: string, pattern: ^/v1/ } }
    ETag: { description: Names this exact content., required: true, schema: { type: string } }
    Cache-Control: { description: Who may keep the answer and how long., required: true, schema: { type: string } }
    Cache-Status: { description: Whether the result came from the cache., required: true, schema: { type: string, enum: [tintype; hit, tintype; hit; detail=memory, tintype; hit; detail=disk, tintype; hit; detail=shared, tintype; fwd=miss] } }
    Vary: { description: Names `Accept` when that chose the format., schema: { type: string } }
    X-Request-Id: { description: Finds the request in the log., schema: { type: string } }
    Retry-After: { description: 'With 429 and 503: seconds to wait.', schema: { type: integer } }
    Tintype-Ignored: { description: 'Up to 20 parameters, fields or chart options that had no effect.', schema: { type: string } }
    Tintype-Image-Id: { description: 'The stored image, once the upload is whole.', schema: { $ref: '#/components/schemas/Id' } }
    Tus-Resumable: { description: The protocol's version., required: true, schema: { type: string, const: 1.0.0 } }
    Upload-Offset: { description: The bytes that the service has., required: true, schema: { type: integer, minimum: 0 } }
    Upload-Expires: { description: When an unfinished or partial upload is dropped., schema: { type: string } }

  requestBodies:
    Input:
      description: In place of `text`, `name`, `data` or `c`. The declared type does not matter.
      content: { application/octet-stream: *binary }

  responses:
    Image:
      description: The image.
      headers:
        ETag: { $ref: '#/components/headers/ETag' }
        Cache-Control: { $ref: '#/components/headers/Cache-Control' }
        Cache-Status: { $ref: '#/components/headers/Cache-Status' }
        Vary: { $ref: '#/components/headers/Vary' }
        Tintype-Ignored: *ignored
      content: { image/*: *binary }
    Symbols:
      description: One symbol, or a ZIP of `000.png`, `001.png` and so on.
      headers:
        ETag: { $ref: '#/components/headers/ETag' }
        Cache-Control: { $ref: '#/components/headers/Cache-Control' }
        Cache-Status: { $ref: '#/components/headers/Cache-Status' }
        Tintype-Segment-Count: { description: 'With `macro_rows`: the number of symbols.', schema: { type: integer, minimum: 1, maximum: 1000 } }
        Tintype-Ignored: *ignored
      content: { image/*: *binary, application/zip: *binary }
    Unchanged:
      description: The caller's copy is still good.
      headers:
        ETag: { $ref: '#/components/headers/ETag' }
    Stored:
      description: With `store=true`, the new record.
      headers:
        Location: { $ref: '#/components/headers/Location' }
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Record' }
    Abilities:
      description: What the service supports.
      headers:
        Tus-Resumable: { $ref: '#/components/headers/Tus-Resumable' }
        Tus-Version: { $ref: '#/components/headers/Tus-Resumable' }
        Tus-Extension: { description: The extensions., required: true, schema: { type: string } }
        Tus-Max-Size: { description: The largest file in bytes., required: true, schema: { type: integer } }
        Tus-Checksum-Algorithm: { description: What `Upload-Checksum` may use., required: true, schema: { type: string } }
    Progress:
      description: The upload's state.
      headers:
        Tus-Resumable: { $ref: '#/components/headers/Tus-Resumable' }
        Upload-Offset: { $ref: '#/components/headers/Upload-Offset' }
        Upload-Length: { description: 'The size in bytes. The one exception is an upload created with `Upload-Defer-Length`, which has that header instead until its size is given.', required: true, schema: { type: integer } }
        Upload-Defer-Length: { description: The size is not known yet., schema: { type: integer, const: 1 } }
        Upload-Concat: { description: As given at the start., schema: { type: string } }
        Upload-Metadata: { description: As given at the start., schema: { type: string } }
        Upload-Expires: { $ref: '#/components/headers/Upload-Expires' }
        Tintype-Image-Id: { $ref: '#/components/headers/Tintype-Image-Id' }
    Refused:
      description: The request was refused, and `code` says why.
      headers:
        X-Request-Id: { $ref: '#/components/headers/X-Request-Id' }
        Retry-After: { $ref: '#/components/headers/Retry-After' }
        WWW-Authenticate: { description: With 401., schema: { const: Bearer } }
        Allow: { description: 'With 405: the methods of the route.', schema: { type: string } }
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
          example: { status: 400, title: Invalid parameter, detail: 'q must be a whole number from 1 to 100, not "0".', code: invalid_parameter, parameter: q }
    Failed:
      description: The service could not do it.
      headers:
        X-Request-Id: { $ref: '#/components/headers/X-Request-Id' }
        Retry-After: { $ref: '#/components/headers/Retry-After' }
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
          example: { status: 500, title: Internal error, detail: The service failed unexpectedly., code: internal_error }

  schemas:
    Id: { type: string, description: 128 random bits., pattern: '^[A-Za-z0-9_-]{22}$' }
    Side: { type: integer, description: 'Pixels, up to `TINTYPE_MAX_OUTPUT_SIDE`.', minimum: 1 }
    Color: { type: string, description: 'A CSS name, `transparent`, hex such as `f80` or `ff880080`, `r,g,b`, `rgb(…)` or `rgba(…)`.' }
    Format: { type: string, enum: [auto, jpeg, jpg, webp, avif, gif, wbmp, png] }
    DrawingFormat: { type: string, enum: [auto, jpeg, jpg, webp, avif, gif, wbmp, png, svg] }
    Title: { type: [string, 'null'], maxLength: 500 }
    Description: { type: [string, 'null'], maxLength: 10000 }
    Owner: { type: [string, 'null'], maxLength: 255, description: The application's own name for whose it is. }
    Tags: { type: array, maxItems: 50, items: { type: string, maxLength: 100, pattern: '^[^,]*$' } }
    Visibility: { type: string, enum: [public, private] }
    SpaceName: { type: string, pattern: '^[A-Za-z0-9][A-Za-z0-9_.-]{0,63}$' }
    Quota: { type: [integer, 'null'], minimum: 0, description: Null for no limit. Unfinished uploads count against it. }
    Scopes: { type: array, minItems: 1, items: { type: string, enum: [read, write, delete, sign] } }
    Record:
      type: object
      description: A stored file. If it is not an image, the fields from `width` to `thumbhash` are null, as are the URLs of renderings unless it is an SVG, PDF or JPEG XL file that has yet to be read.
      additionalProperties: false
      required: [id, filename, title, description, content_type, size, sha256, width, height, frames, has_alpha, dominant_color, thumbhash, space, visibility, owner, tags, created_at, urls]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        filename: { type: [string, 'null'], maxLength: 255 }
        title: { $ref: '#/components/schemas/Title' }
        description: { $ref: '#/components/schemas/Description' }
        content_type: { type: string, description: Found from the content. }
        size: { type: integer, minimum: 1, description: Bytes. }
        sha256: { type: string, pattern: '^[0-9a-f]{64}$' }
        width: &upright { type: [integer, 'null'], minimum: 1, description: Upright. }
        height: *upright
        frames: { type: [integer, 'null'], minimum: 1 }
        has_alpha: { type: [boolean, 'null'] }
        dominant_color: { type: [string, 'null'], pattern: '^#[0-9a-f]{6}$' }
        thumbhash: { type: [string, 'null'], description: A ThumbHash placeholder in base64. }
        space: { $ref: '#/components/schemas/SpaceName' }
        owner: { $ref: '#/components/schemas/Owner' }
        tags: { $ref: '#/components/schemas/Tags' }
        visibility: { $ref: '#/components/schemas/Visibility' }
        created_at: { type: string, format: date-time }
        urls:
          type: object
          additionalProperties: false
          required: [original, render, thumbnail]
          properties:
            original: { type: string }
            render: { type: [string, 'null'] }
            thumbnail: { type: [string, 'null'] }
      examples:
        - id: Vd8nKq2LxT0bHs5mYw7cRg
          filename: photo.jpg
          title: Harbour
          description: null
          content_type: image/jpeg
          size: 250000
          sha256: 5d1c7be0a94f4c2e8b36d7a1f09e52c4b8a7d3e6f1029c5b4a8e7d6c3b2a1f90
          width: 1600
          height: 1200
          frames: 1
          has_alpha: false
          dominant_color: '#4a6b8c'
          thumbhash: XAcKFYJ4d3ePd3eHd3h3d3CHB3h4
          space: shop
          visibility: public
          owner: user-17
          tags: [harbour, boats]
          created_at: '2030-01-01T12:00:00.250Z'
          urls:
            original: /v1/images/Vd8nKq2LxT0bHs5mYw7cRg/original
            render: /v1/images/Vd8nKq2LxT0bHs5mYw7cRg/render
            thumbnail: /v1/images/Vd8nKq2LxT0bHs5mYw7cRg/render?preset=thumbnail
    Page:
      type: object
      additionalProperties: false
      required: [images, next_cursor]
      properties:
        images: &records { type: array, items: { $ref: '#/components/schemas/Record' } }
        next_cursor: { type: [string, 'null'], description: Null on the last page. }
    FormReport:
      type: object
      additionalProperties: false
      required: [images, errors]
      properties:
        images: *records
        errors: { $ref: '#/components/schemas/FileErrors' }
    FileErrors:
      type: array
      description: The files of a form that were refused.
      items:
        type: object
        additionalProperties: false
        required: [filename, code, detail]
        properties:
          filename: { type: [string, 'null'] }
          code: { $ref: '#/components/schemas/ErrorCode' }
          detail: { type: string }
    Space:
      type: object
      additionalProperties: false
      required: [name, max_bytes, max_images, visibility, usage]
      properties:
        name: { $ref: '#/components/schemas/SpaceName' }
        max_bytes: { $ref: '#/components/schemas/Quota' }
        max_images: { $ref: '#/components/schemas/Quota' }
        visibility: { $ref: '#/components/schemas/Visibility' }
        usage: { $ref: '#/components/schemas/Usage' }
    Usage:
      type: object
      additionalProperties: false
      required: [images, bytes]
      properties:
        images: { type: integer, minimum: 0 }
        bytes: { type: integer, minimum: 0, description: The sum of the originals' sizes. }
    SpacePage:
      type: object
      additionalProperties: false
      required: [spaces, next_cursor]
      properties:
        spaces: { type: array, items: { $ref: '#/components/schemas/Space' } }
        next_cursor: { type: [string, 'null'], description: Null on the last page. }
    Key:
      type: object
      additionalProperties: false
      required: [id, space, scopes, name, expires_at, created_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        key: { type: string, description: Only when it is made. }
        space: { $ref: '#/components/schemas/SpaceName' }
        scopes: { $ref: '#/components/schemas/Scopes' }
        name: { type: [string, 'null'] }
        expires_at: { type: [string, 'null'], format: date-time }
        created_at: { type: string, format: date-time }
    KeyPage:
      type: object
      additionalProperties: false
      required: [keys, next_cursor]
      properties:
        keys: { type: array, items: { $ref: '#/components/schemas/Key' } }
        next_cursor: { type: [string, 'null'], description: Null on the last page. }
    Ticket:
      type: object
      additionalProperties: false
      required: [ticket, expires_at]
      properties:
        ticket: { type: string, description: 'Sent as `Authorization: Bearer`.' }
        expires_at: { type: string, format: date-time }
    Event:
      type: object
      additionalProperties: false
      required: [id, type, timestamp, data]
      properties:
        id: { type: string }
        type: { type: string, enum: [image.created, image.updated, image.deleted] }
        timestamp: { type: string, format: date-time }
        data: { $ref: '#/components/schemas/Record' }
    EventPage:
      type: object
      additionalProperties: false
      required: [events, next]
      properties:
        events: { type: array, items: { $ref: '#/components/schemas/Event' } }
        next: { type: string, description: Pass it as `after`. An empty page has one too. }
    Webhook:
      type: object
      additionalProperties: false
      required: [id, url, space, state, pending, last_success_at, failing_since, last_error, created_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        secret: { type: string, pattern: ^whsec_, description: Only when it is made. }
        url: { type: string }
        space: { type: [string, 'null'], description: Null for every space. }
        state: { type: string, enum: [ok, failing] }
        pending: { type: integer, minimum: 0, description: 'Deliveries that are still to succeed, counted up to a bound.' }
        last_success_at: { type: [string, 'null'], format: date-time }
        failing_since: { type: [string, 'null'], format: date-time }
        last_error: { type: [string, 'null'] }
        created_at: { type: string, format: date-time }
    WebhookPage:
      type: object
      additionalProperties: false
      required: [webhooks, next_cursor]
      properties:
        webhooks: { type: array, items: { $ref: '#/components/schemas/Webhook' } }
        next_cursor: { type: [string, 'null'], description: Null on the last page. }
    CaptchaRequest:
      type: object
      properties:
        kind: { type: string, enum: [text, math], default: text }
        length: { type: integer, minimum: 4, maximum: 16, default: 6 }
        text: { type: string, maxLength: 16, description: Your own answer. Not with `math`. }
        difficulty: { type: string, enum: [easy, normal, hard], default: normal }
        w: { type: integer, minimum: 60, maximum: 1200, description: 'At least 12 a character. The default is three times `h`, or more for a long text.' }
        h: { type: integer, minimum: 30, maximum: 400, default: 80 }
        ttl: { type: integer, minimum: 1, maximum: 86400, default: 600, description: Seconds until it expires. }
    Captcha:
      type: object
      additionalProperties: false
      required: [id, image_url, expires_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        image_url: { type: string }
        expires_at: { type: string, format: date-time }
      examples:
        - { id: q3Jx0mYw8TqkR1vB7nLc5A, image_url: /v1/captchas/q3Jx0mYw8TqkR1vB7nLc5A/image, expires_at: '2030-01-01T12:10:00.250Z' }
    Verdict:
      type: object
      additionalProperties: false
      required: [success]
      properties:
        success: { type: boolean }
        reason: { type: string, enum: [wrong_answer, expired, not_found], description: Only on failure. }
      examples:
        - { success: false, reason: wrong_answer }
    Health:
      type: object
      additionalProperties: false
      required: [status]
      properties:
        status: { type: string, enum: [ok, unavailable, draining, invalid] }
        detail: { type: string, description: What is wrong with an invalid request. }
        database: &check { type: string, enum: [ok, down] }
        storage: *check
    Problem:
      type: object
      additionalProperties: false
      required: [status, title, detail, code]
      properties:
        status: { type: integer, minimum: 400, maximum: 599 }
        title: { type: string }
        detail: { type: string, description: The cause and what is allowed. For people; match on `code`. }
        code: { $ref: '#/components/schemas/ErrorCode' }
        parameter: { type: string, description: 'The parameter, field or header at fault.' }
        errors: { $ref: '#/components/schemas/FileErrors' }
    ErrorCode:
      type: string
      oneOf:
        - { const: invalid_parameter, title: 400 invalid_parameter, description: The value that `parameter` names is not allowed. }
        - { const: no_file, title: 400 no_file, description: The file is empty or the form has none. }
        - { const: malformed_request, title: 400 malformed_request, description: The HTTP or the JSON or multipart body is broken. }
        - { const: incomplete_upload, title: 400 incomplete_upload, description: The body stalled or ended early. }
        - { const: unauthorized, title: 401 unauthorized, description: 'The key is missing, wrong or expired, or the ticket is spent or expired.' }
        - { const: invalid_signature, title: 403 invalid_signature, description: The signature is missing or wrong or has expired. }
        - { const: forbidden, title: 403 forbidden, description: 'The key lacks the scope, a ticket was sent to another route, the `Host` or `Origin` is foreign, or bytes were sent to a final upload.' }
        - { const: source_not_allowed, title: 403 source_not_allowed, description: 'The URL, its address, a redirect or the path is not allowed.' }
        - { const: quota_exceeded, title: 403 quota_exceeded, description: The space has no room for the upload. }
        - { const: not_found, title: 404 not_found, description: There is no such route or item. }
        - { const: method_not_allowed, title: 405 method_not_allowed, description: The route takes the methods in `Allow`. }
        - { const: offset_conflict, title: 409 offset_conflict, description: The resumable upload is at another offset or its body stalled. }
        - { const: not_empty, title: 409 not_empty, description: The space still holds images. }
        - { const: cursor_expired, title: 410 cursor_expired, description: Events that followed `after` are no longer kept. }
        - { const: unsupported_version, title: 412 unsupported_version, description: The `Tus-Resumable` header is not 1.0.0. }
        - { const: precondition_failed, title: 412 precondition_failed, description: The condition in the header that `parameter` names does not hold. }
        - { const: file_too_large, title: 413 file_too_large, description: The file or body is over its limit. }
        - { const: too_many_files, title: 413 too_many_files, description: The form has more files than allowed. }
        - { const: too_many_pieces, title: 413 too_many_pieces, description: 'The resumable upload must be finished in one request, or its parts came in too many.' }
        - { const: unsupported_type, title: 415 unsupported_type, description: The file is of the type that `detail` names. }
        - { const: range_not_satisfiable, title: 416 range_not_satisfiable, description: The range starts past the end. }
        - { const: corrupt_image, title: 422 corrupt_image, description: The image is damaged or cut short. }
        - { const: image_too_large, title: 422 image_too_large, description: The image needs too many pixels or frames or too much memory. }
        - { const: unsupported_text, title: 422 unsupported_text, description: No font has the character that `detail` names. }
        - { const: data_too_long, title: 422 data_too_long, description: The data does not fit the barcode or chart. }
        - { const: malware_found, title: 422 malware_found, description: The scanner refused the file. }
        - { const: idempotency_key_reused, title: 422 idempotency_key_reused, description: The key belongs to another request or a deleted record. }
        - { const: rate_limited, title: 429 rate_limited, description: The caller is over its rate. }
        - { const: checksum_mismatch, title: 460 checksum_mismatch, description: The body does not match `Upload-Checksum`. }
        - { const: internal_error, title: 500 internal_error, description: A fault in Tintype. The log has it under the request id. }
        - { const: source_failed, title: 502 source_failed, description: 'The source gave an error or a broken answer.' }
        - { const: overloaded, title: 503 overloaded, description: Too much work or too many unread answers are waiting. }
        - { const: timed_out, title: 503 timed_out, description: The work passed its deadline. }
        - { const: dependency_unavailable, title: 503 dependency_unavailable, description: The database or storage or scanner is away. }
        - { const: source_timed_out, title: 504 source_timed_out, description: 'The source took longer than `TINTYPE_FETCH_TIMEOUT`.' }
        - { const: storage_full, title: 507 storage_full, description: The disk or the database is full. }

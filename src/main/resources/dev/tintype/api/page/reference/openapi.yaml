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
  - { name: Access, description: Signed URLs. }
  - { name: Pages, description: The web page and this reference. }
  - { name: Management, description: 'Probes and metrics, on `TINTYPE_MANAGEMENT_PORT` only.' }

paths:
  /v1/images:
    post:
      tags: [Images]
      operationId: uploadImages
      summary: Store a raw body, or every file of a form
      description: The type comes from the content. If no file of a form is stored, the answer is the first file's problem with `errors` added.
      parameters:
        - $ref: '#/components/parameters/filename'
        - $ref: '#/components/parameters/title'
        - $ref: '#/components/parameters/description'
        - $ref: '#/components/parameters/Idempotency-Key'
        - { name: url, in: query, description: 'With no body: the file to fetch and store. `TINTYPE_FETCH_ALLOW` must allow it.', schema: { type: string } }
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
      summary: List records, newest first
      parameters:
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
      summary: Change the title or description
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
            example: { title: Harbour at dusk, description: null }
      responses:
        '200': *record
        4XX: *refused
        5XX: *failed
    delete:
      tags: [Images]
      operationId: deleteImage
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
      summary: Render the image at a URL
      security: *public
      parameters: *remote
      responses: *image
    delete:
      tags: [Sources]
      operationId: forgetUrl
      summary: Forget a URL's file, and all that was made from it
      description: A URL that ends in `/` stands for every file below it too.
      responses: *forgotten

  /v1/transform:
    parameters: *rendering
    post:
      tags: [Images]
      operationId: transformImage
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
      summary: Draw the body as text, or store the image
      parameters: &storing
        - $ref: '#/components/parameters/store'
        - $ref: '#/components/parameters/filename'
        - $ref: '#/components/parameters/title'
        - $ref: '#/components/parameters/description'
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
    get: { tags: [Generators], operationId: getAvatar, summary: Draw initials, security: *public, parameters: *cached, responses: *image }
    post: { tags: [Generators], operationId: postAvatar, summary: 'Draw the initials of the body, or store the avatar', parameters: *storing, requestBody: *input, responses: *imageOrRecord }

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
    get: { tags: [Generators], operationId: getUiAvatar, summary: Draw initials as ui-avatars does, security: *public, parameters: *cached, responses: *image }
    post: { tags: [Generators], operationId: postUiAvatar, summary: 'The same from the body, or store the avatar', parameters: *storing, requestBody: *input, responses: *imageOrRecord }

  /api/{segments}:
    parameters: *uiAvatars
    get:
      tags: [Generators]
      operationId: getUiAvatarByPath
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
      summary: Store an avatar given in the path form
      parameters:
        - $ref: '#/components/parameters/segments'
        - $ref: '#/components/parameters/store'
        - $ref: '#/components/parameters/filename'
        - $ref: '#/components/parameters/title'
        - $ref: '#/components/parameters/description'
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
    get: { tags: [Generators], operationId: getBarcode, summary: Draw a QR code or another barcode, security: *public, parameters: *cached, responses: *image }
    post: { tags: [Generators], operationId: postBarcode, summary: 'Encode a body of up to 16 KiB, or store the barcode', parameters: *storing, requestBody: *input, responses: *imageOrRecord }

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
    get: { tags: [Generators], operationId: getQuickChartQr, summary: Draw a QR code as QuickChart does, security: *public, parameters: *cached, responses: *image }
    post: { tags: [Generators], operationId: postQuickChartQr, summary: 'Encode the body as text, or store the code', parameters: *storing, requestBody: *input, responses: *imageOrRecord }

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
    get: { tags: [Generators], operationId: getChart, summary: Draw a chart, security: *public, parameters: *cached, responses: *image }
    post: { tags: [Generators], operationId: postChart, summary: 'Draw a configuration of up to 8 MiB, or store the chart', parameters: *storing, requestBody: *input, responses: *imageOrRecord }

  /chart:
    parameters: *chart
    get: { tags: [Generators], operationId: getQuickChart, summary: Draw a chart with QuickChart's defaults, security: *public, parameters: *cached, responses: *image }
    post: { tags: [Generators], operationId: postQuickChart, summary: The same from a configuration or QuickChart's envelope, parameters: *storing, requestBody: *input, responses: *imageOrRecord }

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
      summary: Store a chart as an image, and get a URL that needs no key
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
    options: { tags: [Resumable uploads], operationId: describeUploads, summary: List the extensions and limits, responses: &abilities { '204': { $ref: '#/components/responses/Abilities' }, 4XX: *refused } }
    post:
      tags: [Resumable uploads]
      operationId: createUpload
      summary: Begin an upload, with or without its first bytes, or join partial uploads
      parameters:
        - $ref: '#/components/parameters/Tus-Resumable'
        - { name: Upload-Length, in: header, description: The size in bytes. It is needed unless it is deferred or the upload is final. Only a partial upload may be empty., schema: { type: integer, minimum: 0 }, example: 250000 }
        - { name: Upload-Defer-Length, in: header, description: A later PATCH will give `Upload-Length`., schema: { type: integer, const: 1 } }
        - { name: Upload-Concat, in: header, description: '`partial`, or `final;` and the URLs of up to 100 finished partial uploads with spaces between.', schema: { type: string } }
        - { name: X-HTTP-Method-Override, in: header, description: The method meant., schema: { type: string, examples: [OPTIONS] } }
        - name: Upload-Metadata
          in: header
          description: Pairs of a key and a base64 value, with commas between. `filename` (or `name`), `title` and `description` go into the record.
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
    options: { tags: [Resumable uploads], operationId: describeUpload, summary: List the extensions and limits, responses: *abilities }
    head:
      tags: [Resumable uploads]
      operationId: getUploadOffset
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
      summary: Sign a URL
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [url]
              properties:
                url: { type: string, description: A path with its query. }
                expires_in: { type: integer, minimum: 1, maximum: 315360000, description: Seconds until the URL stops working. Without it the URL lasts. }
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

  /:
    get:
      tags: [Pages]
      operationId: getPage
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
    get: { tags: [Pages], operationId: getReference, summary: This reference, security: [], responses: *page }
  /docs/{file}:
    get:
      tags: [Pages]
      operationId: getReferenceFile
      summary: A file of the reference's viewer
      security: []
      parameters:
        - { name: file, in: path, required: true, description: The file's name., schema: { type: string }, example: swagger-ui.css }
      responses: *file
  /openapi.yaml:
    get:
      tags: [Pages]
      operationId: getOpenApi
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
      summary: Metrics for Prometheus
      security: []
      responses:
        '200':
          description: The text exposition format.
          content: { text/plain: *text }
        4XX: *malformed

components:
  securitySchemes:
    key: { type: http, scheme: bearer, description: One of `TINTYPE_API_KEYS`. }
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
    store: { name: store, in: query, description: 'Stores the image as an upload, with `filename`, `title` and `description`. SVG and WBMP cannot be stored.', schema: *off }
    filename: { name: filename, in: query, description: The record's file name. It loses its folders and keeps its last 255 characters., schema: { type: string } }
    title: { name: title, in: query, description: The record's title., schema: { type: string, maxLength: 500 } }
    description: { name: description, in: query, description: The record's description., schema: { type: string, maxLength: 10000 } }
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
    Record:
      type: object
      description: A stored file. If it is not an image, the fields from `width` to `thumbhash` are null, as are the URLs of renderings unless it is an SVG, PDF or JPEG XL file that has yet to be read.
      additionalProperties: false
      required: [id, filename, title, description, content_type, size, sha256, width, height, frames, has_alpha, dominant_color, thumbhash, created_at, urls]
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
        - { const: unauthorized, title: 401 unauthorized, description: The key is missing or wrong. }
        - { const: invalid_signature, title: 403 invalid_signature, description: The signature is missing or wrong or has expired. }
        - { const: forbidden, title: 403 forbidden, description: 'The `Host` or `Origin` is foreign, or bytes were sent to a final upload.' }
        - { const: source_not_allowed, title: 403 source_not_allowed, description: 'The URL, its address, a redirect or the path is not allowed.' }
        - { const: not_found, title: 404 not_found, description: There is no such route or item. }
        - { const: method_not_allowed, title: 405 method_not_allowed, description: The route takes the methods in `Allow`. }
        - { const: offset_conflict, title: 409 offset_conflict, description: The resumable upload is at another offset or its body stalled. }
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

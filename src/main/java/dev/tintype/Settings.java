package dev.tintype;

import dev.tintype.access.AccessSettings;
import dev.tintype.cache.CacheSettings;
import dev.tintype.captcha.CaptchaSettings;
import dev.tintype.config.Environment;
import dev.tintype.database.DatabaseSettings;
import dev.tintype.http.ServerSettings;
import dev.tintype.imaging.text.FontSettings;
import dev.tintype.ops.LogSettings;
import dev.tintype.page.PageSettings;
import dev.tintype.rendering.RenderSettings;
import dev.tintype.scanning.ScanSettings;
import dev.tintype.storage.StorageSettings;
import dev.tintype.upload.UploadSettings;
import dev.tintype.work.WorkSettings;

/** Every setting of the service, read and checked before anything starts. */
record Settings(
    ServerSettings server,
    AccessSettings access,
    DatabaseSettings database,
    StorageSettings storage,
    UploadSettings upload,
    ScanSettings scan,
    RenderSettings render,
    FontSettings fonts,
    CacheSettings cache,
    CaptchaSettings captcha,
    WorkSettings work,
    PageSettings page,
    LogSettings log) {

  static Settings read(Environment env) {
    ServerSettings server = ServerSettings.read(env);
    return new Settings(
        server,
        AccessSettings.read(env, server.host()),
        DatabaseSettings.read(env),
        StorageSettings.read(env),
        UploadSettings.read(env),
        ScanSettings.read(env),
        RenderSettings.read(env),
        FontSettings.read(env),
        CacheSettings.read(env),
        CaptchaSettings.read(env),
        WorkSettings.read(env),
        PageSettings.read(env),
        LogSettings.read(env));
  }
}

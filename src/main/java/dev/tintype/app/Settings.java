package dev.tintype.app;

import dev.tintype.api.access.AccessSettings;
import dev.tintype.api.http.ServerSettings;
import dev.tintype.api.imgproxy.ImgproxySettings;
import dev.tintype.api.page.PageSettings;
import dev.tintype.api.thumbor.ThumborSettings;
import dev.tintype.base.settings.Environment;
import dev.tintype.generate.captcha.CaptchaSettings;
import dev.tintype.generate.challenge.ChallengeSettings;
import dev.tintype.images.ingest.ScanSettings;
import dev.tintype.images.ingest.UploadSettings;
import dev.tintype.images.remote.FreshnessRules;
import dev.tintype.images.remote.SourceSettings;
import dev.tintype.images.spec.RenderSettings;
import dev.tintype.imaging.text.FontSettings;
import dev.tintype.platform.cache.CacheSettings;
import dev.tintype.platform.database.DatabaseSettings;
import dev.tintype.platform.storage.StorageSettings;
import dev.tintype.platform.telemetry.LogSettings;
import dev.tintype.platform.telemetry.Logs;
import dev.tintype.platform.tracing.TracingSettings;
import dev.tintype.platform.work.WorkSettings;
import java.util.Optional;

/** Every setting of the service, read and checked before anything starts. */
public record Settings(
    ServerSettings server,
    AccessSettings access,
    DatabaseSettings database,
    StorageSettings storage,
    UploadSettings upload,
    ScanSettings scan,
    SourceSettings sources,
    FreshnessRules freshness,
    RenderSettings render,
    FontSettings fonts,
    CacheSettings cache,
    CaptchaSettings captcha,
    ChallengeSettings challenge,
    WorkSettings work,
    PageSettings page,
    Optional<ImgproxySettings> imgproxy,
    ThumborSettings thumbor,
    LogSettings log,
    TracingSettings tracing) {

  /** Reading loads libraries, which print debug lines unless logging is set up before. */
  static Settings startLogsAndRead(Environment env) {
    Logs.start(LogSettings.read(env));
    return read(env);
  }

  public static Settings read(Environment env) {
    ServerSettings server = ServerSettings.read(env);
    return new Settings(
        server,
        AccessSettings.read(env, server.host()),
        DatabaseSettings.read(env),
        StorageSettings.read(env),
        UploadSettings.read(env),
        ScanSettings.read(env),
        SourceSettings.read(env),
        FreshnessRules.read(env),
        RenderSettings.read(env),
        FontSettings.read(env),
        CacheSettings.read(env),
        CaptchaSettings.read(env),
        ChallengeSettings.read(env),
        WorkSettings.read(env),
        PageSettings.read(env),
        ImgproxySettings.read(env),
        ThumborSettings.read(env),
        LogSettings.read(env),
        TracingSettings.read(env));
  }
}

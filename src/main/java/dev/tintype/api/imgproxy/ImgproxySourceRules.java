package dev.tintype.api.imgproxy;

import dev.tintype.api.syntax.ImageFinder;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import dev.tintype.images.remote.SourceRoot;
import dev.tintype.platform.fetch.AddressRule;
import dev.tintype.platform.fetch.Networks;
import dev.tintype.platform.fetch.Proxies;
import dev.tintype.platform.fetch.UrlPattern;
import dev.tintype.platform.fetch.UrlRules;
import dev.tintype.platform.fetch.WebUrl;
import dev.tintype.platform.storage.S3Settings;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a source's text becomes, and which sources there are.
 *
 * @param base put before every source; empty for none
 * @param allowed prefixes of the sources that are not http; null if no list is set
 * @param web the prefixes of those that are, and the addresses that they may lead to
 * @param folder for {@code local://}
 */
record ImgproxySourceRules(
    List<Replacement> replacements,
    String base,
    @Nullable List<Pattern> allowed,
    UrlRules web,
    SourceRoot.@Nullable Folder folder,
    @Nullable Buckets buckets) {
  private static final String ALLOWED = "IMGPROXY_ALLOWED_SOURCES";
  private static final Pattern GROUP = Pattern.compile("\\$\\{(\\d)}|\\$(\\d)");

  record Replacement(Pattern from, String to) {
    String apply(String source) {
      Matcher found = from.matcher(source);
      if (!found.lookingAt()) {
        return source;
      }
      return GROUP
              .matcher(to)
              .replaceAll(
                  named -> {
                    int group = Integer.parseInt(named.group(named.group(1) == null ? 2 : 1));
                    return group > found.groupCount()
                        ? ""
                        : Matcher.quoteReplacement(found.group(group));
                  })
          + source.substring(found.end());
    }
  }

  /**
   * @param allowed empty for all
   */
  record Buckets(S3Settings server, List<String> allowed, List<String> denied) {
    boolean allows(String bucket) {
      return (allowed.isEmpty() || allowed.contains(bucket))
          && denied.stream().noneMatch(bucket::equalsIgnoreCase);
    }
  }

  static ImgproxySourceRules read(Environment env) {
    List<String> prefixes = env.list(ALLOWED, List.of());
    String root = "IMGPROXY_LOCAL_FILESYSTEM_ROOT";
    return new ImgproxySourceRules(
        readReplacements(env),
        env.text("IMGPROXY_BASE_URL").orElse(""),
        prefixes.isEmpty() ? null : prefixes.stream().map(ImgproxySourceRules::glob).toList(),
        new UrlRules(
            prefixes.stream().flatMap(prefix -> webPattern(prefix).stream()).toList(),
            new AddressRule(readNetworks(env)),
            Proxies.read(env)),
        env.text(root).map(path -> SourceRoot.folder(root, path)).orElse(null),
        readBuckets(env));
  }

  static boolean isWeb(String source) {
    return source.regionMatches(true, 0, "http://", 0, 7)
        || source.regionMatches(true, 0, "https://", 0, 8);
  }

  private static Optional<UrlPattern> webPattern(String prefix) {
    if (prefix.equals("*")) {
      return Optional.of(UrlPattern.ANY);
    }
    Optional<UrlPattern> pattern = UrlPattern.parseLoosely(prefix);
    if (pattern.isEmpty() && isWeb(prefix)) {
      throw StartupException.setting(ALLOWED, "expected prefixes such as https://*.example.com/");
    }
    return pattern;
  }

  private static Pattern glob(String prefix) {
    return Pattern.compile(
        ImgproxyArguments.split(prefix, "*").stream()
            .map(Pattern::quote)
            .collect(Collectors.joining("([^/]*)")));
  }

  private static List<Replacement> readReplacements(Environment env) {
    String name = "IMGPROXY_URL_REPLACEMENTS";
    List<Replacement> replacements = new ArrayList<>();
    for (String entry : ImgproxyArguments.split(env.text(name).orElse(""), ";")) {
      String[] sides = entry.strip().split("=", 2);
      if (sides.length == 2) {
        replacements.add(new Replacement(glob(sides[0]), sides[1]));
      } else if (!entry.isBlank()) {
        throw StartupException.setting(name, "expected from=to;from=to");
      }
    }
    return List.copyOf(replacements);
  }

  private static Networks readNetworks(Environment env) {
    Networks networks = Networks.read(env, "TINTYPE_FETCH_NETWORKS");
    if (env.flag("IMGPROXY_ALLOW_LOOPBACK_SOURCE_ADDRESSES", false)) {
      networks = networks.and(Networks.of("127.0.0.0/8", "::1"));
    }
    if (env.flag("IMGPROXY_ALLOW_LINK_LOCAL_SOURCE_ADDRESSES", false)) {
      networks = networks.and(Networks.of("169.254.0.0/16", "fe80::/10"));
    }
    if (env.flag("IMGPROXY_ALLOW_PRIVATE_SOURCE_ADDRESSES", true)) {
      networks =
          networks.and(Networks.of("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "fc00::/7"));
    }
    return networks;
  }

  private static @Nullable Buckets readBuckets(Environment env) {
    if (!env.flag("IMGPROXY_USE_S3", false)) {
      return null;
    }
    S3Settings aws = S3Settings.read(env, "", "");
    String name = "IMGPROXY_S3_ENDPOINT";
    Optional<URI> endpoint =
        env.text(name)
            .map(
                text ->
                    WebUrl.parse(text.contains("://") ? text : "http://" + text)
                        .map(url -> URI.create(url.text().replaceFirst("/$", "")))
                        .filter(uri -> uri.getHost() != null)
                        .orElseThrow(
                            () ->
                                StartupException.setting(
                                    name, "expected a URL such as https://s3.example.com:9000")));
    S3Settings server =
        new S3Settings(
            "",
            "",
            endpoint.orElse(aws.endpoint()),
            env.text("IMGPROXY_S3_REGION").orElse(Objects.toString(aws.region(), "us-west-1")),
            aws.credentials(),
            env.flag("IMGPROXY_S3_ENDPOINT_USE_PATH_STYLE", true)
                && (endpoint.isPresent() || aws.pathStyle()),
            aws.sendsChecksums());
    return new Buckets(
        server,
        env.list("IMGPROXY_S3_ALLOWED_BUCKETS", List.of()),
        env.list("IMGPROXY_S3_DENIED_BUCKETS", List.of()));
  }

  /** With its replacements and its base. A stored image has no base. */
  String complete(String source) {
    String text = source;
    for (Replacement replacement : replacements) {
      text = replacement.apply(text);
    }
    return text.startsWith(base) || ImageFinder.isStored(text) ? text : base + text;
  }

  /** Whether the list, if there is one, has this source that is not http. */
  boolean lists(String source) {
    return allowed == null || allowed.stream().anyMatch(each -> each.matcher(source).lookingAt());
  }

  boolean lists(WebUrl url) {
    return allowed == null || web.allowed().stream().anyMatch(each -> each.matches(url));
  }

  /** The base may hold credentials. */
  @Override
  public String toString() {
    return "ImgproxySourceRules";
  }
}

package dev.tintype.images.spec;

import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import dev.tintype.imaging.format.InputType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tika.mime.MediaType;
import org.apache.tika.mime.MimeType;
import org.apache.tika.mime.MimeTypeException;
import org.apache.tika.mime.MimeTypes;

/** Reads the types that may be uploaded, under the names that sniffing gives them. */
public final class AllowedTypes {
  private static final String NAME = "TINTYPE_ALLOWED_TYPES";
  private static final Pattern WELL_FORMED = Pattern.compile("[\\w.+-]+/[\\w.+-]+");

  private AllowedTypes() {}

  static List<String> read(Environment env) {
    List<String> images = Arrays.stream(InputType.values()).map(InputType::mimeType).toList();
    List<String> usual =
        Arrays.stream(InputType.values())
            .filter(type -> !type.isOptional())
            .map(InputType::mimeType)
            .toList();
    List<String> named = env.list(NAME, usual);
    boolean adds = !named.isEmpty() && named.getFirst().startsWith("+");
    return (adds
            ? Stream.concat(
                usual.stream(), named.stream().map(type -> type.replaceFirst("^\\+\\s*", "")))
            : named.stream())
        .map(AllowedTypes::usualName)
        .map(type -> images.contains(type) ? type : detectable(type))
        .distinct()
        .toList();
  }

  /** The name that sniffing gives to a type that has several. */
  public static String usualName(String type) {
    return type.toLowerCase(Locale.ROOT)
        .replace("image/jpg", "image/jpeg")
        .replaceFirst("^image/hei[cf](-sequence)?$", "image/heic")
        .replaceFirst("^image/(vnd\\.mozilla\\.)?apng$", "image/png");
  }

  /** A type that no file would ever be found to have is a mistake worth stopping for. */
  private static String detectable(String name) {
    MimeTypes known = MimeTypes.getDefaultMimeTypes();
    MimeType type;
    try {
      type = WELL_FORMED.matcher(name).matches() ? known.getRegisteredMimeType(name) : null;
    } catch (MimeTypeException e) {
      type = null;
    }
    if (type == null) {
      throw StartupException.setting(
          NAME,
          Problem.quote(name) + " is not a known MIME type, such as image/png or application/pdf");
    }
    boolean xml =
        known.getMediaTypeRegistry().isInstanceOf(type.getType(), MediaType.APPLICATION_XML);
    if (!type.hasMagic() && !xml && !type.getName().equals(MimeTypes.OCTET_STREAM)) {
      throw StartupException.setting(
          NAME,
          Problem.quote(name)
              + " cannot be told from a file's first bytes. Allow the type it is built on,"
              + " such as text/plain or application/zip");
    }
    return type.getName();
  }
}

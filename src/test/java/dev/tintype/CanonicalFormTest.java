package dev.tintype;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.IntNode;
import com.tngtech.archunit.core.domain.JavaClass;
import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.hash.Sha256;
import dev.tintype.generate.chart.script.Script;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.plan.Step;
import dev.tintype.imaging.steps.Blur;
import dev.tintype.platform.cache.CacheKey;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Finds every part of a cache key by reflection, so that a field added later cannot be forgotten.
 */
class CanonicalFormTest {
  /** Fields that change no pixel, or that another part of the key stands for. */
  private static final Set<String> LEFT_OUT =
      Set.of(
          "AvatarSpec.label", // names a file
          "ChartSpec.ignored", // a header of the response
          "ChartSpec.ttl", // GeneratorService adds it
          "Payload.parameter", // names it in an error
          "GeneratorOutput.engine", // in the version, as the fonts are
          "Typeface.preferred",
          "Typeface.fallbacks");

  static Stream<Class<?>> keyParts() {
    return ArchitectureTest.PRODUCT.stream()
        .filter(type -> !type.isInterface() && type.isAssignableTo(Canonical.class))
        .map(JavaClass::reflect);
  }

  @ParameterizedTest
  @MethodSource("keyParts")
  void everyField_changesTheKey(Class<?> type) throws Exception {
    assertThat(fieldsWithoutEffect(type)).isEmpty();
  }

  record Forgetful(Size size, int radius) implements Canonical {
    @Override
    public void addTo(CanonicalForm form) {
      form.add("size", size);
    }
  }

  @Test
  void forgottenField_isFound() throws Exception {
    assertThat(fieldsWithoutEffect(Forgetful.class)).containsExactly(".radius");
  }

  @Test
  void text_cannotPoseAsAnotherField() {
    assertThat(new CanonicalForm().add("a", "x b=1:y").hash())
        .isNotEqualTo(new CanonicalForm().add("a", "x").add("b", "y").hash());
  }

  /** Keys are kept on disk and shared between replicas, so their form must not drift. */
  @Test
  void key_isTheHashOfAFixedText() {
    String text = "version=1:7 request(width=3 height=4 )source=2:ab ";
    assertThat(CacheKey.of("7", List.of("ab"), new Size(3, 4)).hash())
        .isEqualTo(Sha256.hex(text.getBytes(UTF_8)));
  }

  private static List<String> fieldsWithoutEffect(Class<?> type) throws Exception {
    Sample plain = new Sample("none");
    String usual = key(plain.of(type, ""));
    assertThat(plain.leaves).isNotEmpty();
    List<String> without = new ArrayList<>();
    for (String leaf : plain.leaves) {
      if (key(new Sample(leaf).of(type, "")).equals(usual)) {
        without.add(leaf);
      }
    }
    return without;
  }

  private static String key(Object value) {
    return new CanonicalForm().add("value", (Canonical) value).hash();
  }

  /** Builds values in which one plain field, at any depth, differs from the usual. */
  private static final class Sample {
    final List<String> leaves = new ArrayList<>();
    private final String changed;

    Sample(String changed) {
      this.changed = changed;
    }

    Object of(Type type, String path) throws Exception {
      if (type instanceof ParameterizedType container) {
        Object content = of(container.getActualTypeArguments()[0], path);
        return container.getRawType() == Optional.class ? Optional.of(content) : List.of(content);
      }
      // Each kind of step is a key part of its own, so one stands for all in a plan.
      Class<?> plain = type == Step.class ? Blur.class : (Class<?>) type;
      if (!plain.isEnum()
          && plain != Script.class
          && plain.getPackageName().startsWith("dev.tintype")) {
        return construct(plain, path);
      }
      leaves.add(path);
      return leaf(plain, path.equals(changed) ? 1 : 0);
    }

    private Object construct(Class<?> type, String path) throws Exception {
      List<Field> fields =
          Arrays.stream(type.getDeclaredFields())
              .filter(field -> !Modifier.isStatic(field.getModifiers()))
              .toList();
      List<Object> values = new ArrayList<>();
      for (Field field : fields) {
        boolean leftOut = LEFT_OUT.contains(type.getSimpleName() + "." + field.getName());
        values.add(leftOut ? null : of(field.getGenericType(), path + "." + field.getName()));
      }
      Constructor<?> constructor =
          type.getDeclaredConstructor(fields.stream().map(Field::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(values.toArray());
    }

    private static Object leaf(Class<?> type, int variant) {
      if (type.isEnum()) {
        return type.getEnumConstants()[variant];
      }
      return switch (type.getSimpleName()) {
        case "int", "Integer" -> Integer.valueOf(variant == 0 ? 0xff000001 : 0xff000002);
        case "long", "Long" -> Long.valueOf(variant);
        case "double", "Double" -> Double.valueOf(variant);
        case "boolean", "Boolean" -> Boolean.valueOf(variant == 1);
        case "String" -> "text" + variant;
        // Code is known by its source alone.
        case "Script" ->
            Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (_, method, _) -> method.getName().equals("source") ? "code" + variant : null);
        case "JsonNode" -> IntNode.valueOf(variant);
        case "byte[]" -> new byte[] {(byte) variant};
        case "double[]" -> new double[] {variant};
        default -> throw new AssertionError("Add a sample of " + type);
      };
    }
  }
}

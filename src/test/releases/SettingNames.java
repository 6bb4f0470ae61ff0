import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Properties;
import java.util.Set;

/**
 * Prints the settings that a release reads, given the names of its two classes for that, and values
 * on standard input.
 */
final class SettingNames {
  private SettingNames() {}

  public static void main(String[] classes) throws IOException, ReflectiveOperationException {
    Class<?> type = Class.forName(classes[1]);
    Properties values = new Properties();
    values.load(System.in);
    Object env = type.getConstructor(Map.class).newInstance(values);
    Method read = Class.forName(classes[0]).getDeclaredMethod("read", type);
    read.setAccessible(true);
    read.invoke(null, env);
    ((Set<?>) type.getMethod("knownNames").invoke(env)).forEach(System.out::println);
  }
}

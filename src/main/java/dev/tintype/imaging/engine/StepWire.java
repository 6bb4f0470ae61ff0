package dev.tintype.imaging.engine;

import dev.tintype.imaging.plan.Step;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes and reads any step by its record components, so that a step needs no code for it. */
final class StepWire {
  private StepWire() {}

  static void write(DataOutputStream out, List<Step> steps) throws IOException {
    out.writeInt(steps.size());
    try {
      for (Step step : steps) {
        out.writeUTF(step.getClass().getName());
        write(out, step.getClass(), step);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("A step is not a public record", e);
    }
  }

  static List<Step> read(DataInputStream in) throws IOException {
    List<Step> steps = new ArrayList<>();
    try {
      for (int left = in.readInt(); left > 0; left--) {
        steps.add((Step) read(in, Class.forName(in.readUTF()).asSubclass(Step.class)));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("A step is not a public record", e);
    }
    return List.copyOf(steps);
  }

  private static void write(DataOutputStream out, Type type, Object value)
      throws IOException, ReflectiveOperationException {
    switch (value) {
      case Integer number -> out.writeInt(number);
      case Double number -> out.writeDouble(number);
      case Boolean flag -> out.writeBoolean(flag);
      case Enum<?> constant -> out.writeUTF(constant.name());
      case List<?> list -> {
        out.writeInt(list.size());
        for (Object item : list) {
          write(out, ((ParameterizedType) type).getActualTypeArguments()[0], item);
        }
      }
      case Record parts -> {
        for (RecordComponent part : parts.getClass().getRecordComponents()) {
          write(out, part.getGenericType(), part.getAccessor().invoke(parts));
        }
      }
      default -> throw new IllegalArgumentException("A step cannot hold a " + type);
    }
  }

  private static Object read(DataInputStream in, Type type)
      throws IOException, ReflectiveOperationException {
    List<Object> values = new ArrayList<>();
    if (type instanceof ParameterizedType list) {
      for (int left = in.readInt(); left > 0; left--) {
        values.add(read(in, list.getActualTypeArguments()[0]));
      }
      return List.copyOf(values);
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isRecord()) {
      RecordComponent[] parts = plain.getRecordComponents();
      for (RecordComponent part : parts) {
        values.add(read(in, part.getGenericType()));
      }
      Class<?>[] types =
          Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new);
      return plain.getConstructor(types).newInstance(values.toArray());
    }
    return switch (plain.getSimpleName()) {
      case "int", "Integer" -> Integer.valueOf(in.readInt());
      case "double", "Double" -> Double.valueOf(in.readDouble());
      case "boolean", "Boolean" -> Boolean.valueOf(in.readBoolean());
      default -> plain.getMethod("valueOf", String.class).invoke(null, in.readUTF());
    };
  }
}

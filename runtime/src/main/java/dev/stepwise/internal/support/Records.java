package dev.stepwise.internal.support;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reflection on record classes. */
public final class Records {
  private Records() {}

  /** Returns the canonical constructor, made accessible. */
  public static Constructor<?> constructor(Class<?> type) {
    Class<?>[] parameters =
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    try {
      Constructor<?> constructor = type.getDeclaredConstructor(parameters);
      constructor.setAccessible(true);
      return constructor;
    } catch (NoSuchMethodException e) {
      throw new LinkageError(type + " has no canonical constructor", e);
    }
  }

  /**
   * Returns the fields in component order, or nothing if their module does not let us read them.
   */
  public static Optional<List<Field>> fields(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      try {
        Field field = type.getDeclaredField(component.getName());
        if (!field.trySetAccessible()) {
          return Optional.empty();
        }
        fields.add(field);
      } catch (NoSuchFieldException e) {
        return Optional.empty();
      }
    }
    return Optional.of(fields);
  }
}

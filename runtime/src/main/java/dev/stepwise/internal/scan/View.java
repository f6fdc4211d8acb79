package dev.stepwise.internal.scan;

import dev.stepwise.internal.support.Records;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record class that receives the result of a scan. */
final class View {
  private static final ClassValue<View> VIEWS =
      new ClassValue<>() {
        @Override
        protected View computeValue(Class<?> type) {
          return new View(type);
        }
      };

  private final RecordComponent[] components;
  private final Constructor<?> constructor;
  private final ClassValue<Field> firstField =
      new ClassValue<>() {
        @Override
        protected Field computeValue(Class<?> start) {
          return findFirstField(start);
        }
      };

  private View(Class<?> type) {
    components = type.getRecordComponents();
    constructor = Records.constructor(type);
    if (components.length == 0) {
      throw new IllegalArgumentException("Stepwise.scan: " + type.getName() + " has no components");
    }
  }

  static View of(Class<?> type) {
    return VIEWS.get(type);
  }

  /** Returns the class, this one or a superclass, that declares the fields of this view. */
  Class<?> declaringClass(Class<?> start, boolean statics) {
    Field field = firstField.get(start);
    if (Modifier.isStatic(field.getModifiers()) != statics) {
      throw new IllegalArgumentException(
          "Stepwise.scan takes the class for static fields and the object for others: " + field);
    }
    return field.getDeclaringClass();
  }

  Object build(List<Field> fields, List<@Nullable Object> values) {
    @Nullable Object[] arguments = new Object[components.length];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = values.get(indexOf(components[i], fields));
    }
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e);
    }
  }

  Object readDirectly(Class<?> declaring, Object owner) {
    List<Field> fields = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    try {
      for (RecordComponent component : components) {
        Field field = declaring.getDeclaredField(component.getName());
        field.setAccessible(true);
        fields.add(field);
        values.add(field.get(owner));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Stepwise.scan: cannot read " + e.getMessage(), e);
    }
    return build(fields, values);
  }

  private Field findFirstField(Class<?> start) {
    for (Class<?> type = start; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(components[0].getName())) {
          return field;
        }
      }
    }
    throw mismatch(components[0]);
  }

  private static int indexOf(RecordComponent component, List<Field> fields) {
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      if (field.getName().equals(component.getName())
          && component.getType().isAssignableFrom(field.getType())) {
        return i;
      }
    }
    throw mismatch(component);
  }

  private static IllegalArgumentException mismatch(RecordComponent component) {
    return new IllegalArgumentException(
        "Stepwise.scan: no @AsSnapshot field matches \"%s %s\" of %s"
            .formatted(
                component.getType().getSimpleName(),
                component.getName(),
                component.getDeclaringRecord().getName()));
  }
}

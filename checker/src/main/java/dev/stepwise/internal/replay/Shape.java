package dev.stepwise.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.value.JdkValues;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objenesis.ObjenesisStd;

/** How the instances of one class are copied. */
final class Shape {
  enum Kind {
    /** Immutable, and compared by {@code equals}. */
    VALUE,
    /** Shared by all copies, and compared by identity. */
    CONSTANT,
    ARRAY,
    /** Allocated blank, then filled field by field. */
    PLAIN,
    /** A record or a lambda, whose fields only its constructor can set. */
    BUILT,
    /** Not to be copied. */
    FORBIDDEN
  }

  private static final Pattern COPYABLE_JDK =
      Pattern.compile(
          "java\\.util\\.(concurrent\\.(atomic\\.|locks\\.)?)?(?!.*(Executor|ForkJoin|Timer|IdentityHashMap|WeakHashMap))[^.]+"
              + "|java\\.lang\\.(StringBuilder|StringBuffer)");
  private static final ObjenesisStd ALLOCATOR = new ObjenesisStd(false);
  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return new Shape(type);
        }
      };

  final Class<?> type;
  final Kind kind;
  final List<Field> fields = new ArrayList<>();

  /** What its static final fields hold. Code compares such sentinels by identity. */
  final List<Object> sentinels = new ArrayList<>();

  /** Whether its hash code is the identity's, which a copy would not keep. */
  final boolean hashesByIdentity;

  private @Nullable Constructor<?> constructor;
  private @Nullable Supplier<?> allocator;

  private Shape(Class<?> type) {
    this.type = type;
    kind = classify();
    try {
      hashesByIdentity = type.getMethod("hashCode").getDeclaringClass() == Object.class;
    } catch (NoSuchMethodException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  static Shape of(Object object) {
    return SHAPES.get(object.getClass());
  }

  Object allocate() {
    return requireNonNull(allocator).get();
  }

  Object build(@Nullable Object[] values) throws ReflectiveOperationException {
    return requireNonNull(constructor).newInstance(values);
  }

  private Kind classify() {
    if (type.isArray()) {
      return Kind.ARRAY;
    } else if (JdkValues.isTextual(type)
        || List.of(String.class, Integer.class, Long.class, Boolean.class).contains(type)) {
      return Kind.VALUE;
    } else if (Stream.of(Enum.class, Class.class, Thread.class, VarHandle.class, MethodHandle.class)
        .anyMatch(c -> c.isAssignableFrom(type))) {
      return Kind.CONSTANT;
    }
    boolean readable = collectFields();
    if (readable && fields.isEmpty()) {
      return Kind.CONSTANT;
    } else if (!readable
        || (type.getClassLoader() == null && !COPYABLE_JDK.matcher(type.getName()).matches())) {
      return Kind.FORBIDDEN;
    } else if (type.isRecord() || type.isHidden()) {
      constructor = findConstructor();
      return constructor == null ? Kind.FORBIDDEN : Kind.BUILT;
    }
    allocator = ALLOCATOR.getInstantiatorOf(type)::newInstance;
    return Kind.PLAIN;
  }

  private boolean collectFields() {
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          fields.add(field);
        } else if (Modifier.isFinal(field.getModifiers()) && field.trySetAccessible()) {
          Stream.ofNullable(read(field, null)).forEach(sentinels::add);
        }
      }
    }
    return fields.stream().allMatch(Field::trySetAccessible);
  }

  private @Nullable Constructor<?> findConstructor() {
    List<Class<?>> types = fields.stream().<Class<?>>map(Field::getType).toList();
    return Arrays.stream(type.getDeclaredConstructors())
        .filter(c -> List.of(c.getParameterTypes()).equals(types) && c.trySetAccessible())
        .findAny()
        .orElse(null);
  }

  static @Nullable Object read(Field field, @Nullable Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}

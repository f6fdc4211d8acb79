package dev.stepwise.internal.field;

import dev.stepwise.internal.support.ClassNames;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One annotated field of a class: its plan, its implementation and the Java field itself. */
final class BoundField {
  final Plan.Entry plan;
  final Field field;
  final String name;
  final Implementations stack;

  /** Null, zero or false: what an undecided consensus field holds. */
  final @Nullable Object blank;

  private final VarHandle handle;
  private final boolean isStatic;

  BoundField(MethodHandles.Lookup lookup, Class<?> owner, Plan.Entry plan)
      throws ReflectiveOperationException {
    this.plan = plan;
    field = owner.getDeclaredField(plan.field());
    name = ClassNames.simple(owner.getName()) + "." + plan.field();
    handle = lookup.unreflectVarHandle(field);
    isStatic = Modifier.isStatic(field.getModifiers());
    blank = Array.get(Array.newInstance(field.getType(), 1), 0);
    List<Class<?>> classes = new ArrayList<>();
    for (String implementation : plan.stack()) {
      classes.add(Class.forName(implementation, false, owner.getClassLoader()));
    }
    stack = new Implementations(classes);
  }

  boolean isArray() {
    return field.getType().isArray() && plan.kind() != Plan.Kind.CONSENSUS;
  }

  /** Tells whether this is one of the plain fields that share a snapshot object. */
  boolean isComponent() {
    return plan.kind() == Plan.Kind.SNAPSHOT && !isArray();
  }

  /** Compares by bits for a primitive and by identity otherwise, as a compare-and-set does. */
  boolean isBlank(@Nullable Object value) {
    return Objects.equals(blank, value);
  }

  @Nullable Object load(Object owner) {
    return isStatic ? handle.getVolatile() : handle.getVolatile(owner);
  }

  void store(Object owner, @Nullable Object value) {
    if (isStatic) {
      handle.setVolatile(value);
    } else {
      handle.setVolatile(owner, value);
    }
  }
}

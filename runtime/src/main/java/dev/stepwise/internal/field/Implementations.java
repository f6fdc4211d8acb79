package dev.stepwise.internal.field;

import static java.util.Objects.requireNonNull;

import dev.stepwise.consensus.Consensus;
import dev.stepwise.register.HardwareRegister;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.Snapshot;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Instantiates the classes that a field names, through their conventional constructors. */
final class Implementations implements RegisterFactory {
  private final List<Class<?>> stack;

  Implementations(List<Class<?>> stack) {
    this.stack = stack;
  }

  @Override
  @SuppressWarnings("unchecked") // The rewriter checked the interface.
  public <T extends @Nullable Object> Register<T> create(int processes, T initial) {
    if (stack.isEmpty()) {
      return new HardwareRegister<>(processes, initial);
    }
    return (Register<T>) top(List.of(int.class, Object.class), processes, initial);
  }

  @SuppressWarnings("unchecked") // The rewriter checked the interface.
  <T extends @Nullable Object> Snapshot<T> snapshot(int processes, List<T> initial) {
    return (Snapshot<T>) top(List.of(int.class, List.class), processes, initial);
  }

  @SuppressWarnings("unchecked") // The rewriter checked the interface.
  Consensus<Integer> consensus(int processes) {
    return (Consensus<Integer>) top(List.of(int.class), processes);
  }

  private Object top(List<Class<?>> leading, @Nullable Object... arguments) {
    Class<?> type = stack.get(0);
    List<Class<?>> withBase = new ArrayList<>(leading);
    withBase.add(RegisterFactory.class);
    Constructor<?> constructor = find(type, withBase);
    @Nullable Object[] all = arguments;
    if (constructor != null) {
      all = Arrays.copyOf(arguments, arguments.length + 1);
      all[arguments.length] = new Implementations(stack.subList(1, stack.size()));
    } else {
      constructor = requireNonNull(find(type, leading));
    }
    try {
      constructor.setAccessible(true);
      return constructor.newInstance(all);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot construct " + type.getName(), e);
    }
  }

  private static @Nullable Constructor<?> find(Class<?> type, List<Class<?>> parameters) {
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (Arrays.asList(constructor.getParameterTypes()).equals(parameters)) {
        return constructor;
      }
    }
    return null;
  }
}

package dev.stepwise.universal;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A call of an interface's method, which can be made on any copy of the object. */
final class Call {
  /** What a call has returned or thrown. */
  record Answer(@Nullable Object result, @Nullable Throwable thrown) {}

  private final Method method;
  private final @Nullable Object @Nullable [] arguments;

  Call(Method method, @Nullable Object @Nullable [] arguments) {
    this.method = method;
    this.arguments = arguments;
  }

  /** An exception is an answer, for the caller alone. */
  Answer on(Object copy) {
    try {
      return new Answer(method.invoke(copy, arguments), null);
    } catch (InvocationTargetException e) {
      return new Answer(null, e.getCause());
    } catch (IllegalAccessException e) {
      return new Answer(
          null, new IllegalArgumentException("make " + method.getDeclaringClass() + " public", e));
    }
  }
}

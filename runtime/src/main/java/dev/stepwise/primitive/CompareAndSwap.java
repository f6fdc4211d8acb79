package dev.stepwise.primitive;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import dev.stepwise.internal.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A reference with the hardware's compare-and-swap. Values are compared by identity.
 *
 * @param <T> the type of the value
 */
@BaseObject
public final class CompareAndSwap<T> {
  private volatile @Nullable T value;

  /** Creates the object with its initial value. */
  public CompareAndSwap(@Nullable T initial) {
    value = initial;
  }

  /** Returns the value. */
  @Operation
  public @Nullable T read() {
    return value;
  }

  /**
   * Stores {@code update} if the value is {@code expected}, and returns the value that it found.
   */
  @Operation
  @SuppressWarnings("unchecked") // Only values of type T are stored.
  public @Nullable T compareAndExchange(@Nullable T expected, @Nullable T update) {
    return (T) VALUE.compareAndExchange(this, expected, update);
  }

  private static final VarHandle VALUE =
      Handles.field(MethodHandles.lookup(), "value", Object.class);
}

package dev.stepwise.primitive;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import dev.stepwise.internal.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A register with compare-and-set, which compares by identity.
 *
 * @param <T> the type of the value
 */
@BaseObject
public final class CasRegister<T> {
  private volatile T value;

  /** Creates the register. */
  public CasRegister(T initial) {
    value = initial;
  }

  /** Returns the value. */
  @Operation
  public T read() {
    return value;
  }

  /** Replaces the value. */
  @Operation
  public void write(T update) {
    value = update;
  }

  /** Replaces the value if it is the expected object, and tells whether it was. */
  @Operation
  public boolean cas(T expected, T update) {
    return VALUE.compareAndSet(this, expected, update);
  }

  private static final VarHandle VALUE =
      Handles.field(MethodHandles.lookup(), "value", Object.class);
}

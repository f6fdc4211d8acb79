package dev.stepwise.bench;

import dev.stepwise.internal.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The baseline: a register and a write-once field as one would write them without Stepwise.
 *
 * @param <T> the type of the references, which is erased as it is in the library
 */
@SuppressWarnings({"UnusedVariable", "unchecked"}) // The handles access the fields.
final class ByHand<T> {
  private volatile int number;
  private volatile @Nullable T value;
  private volatile @Nullable T owner;

  int writeAndRead(int update) {
    number = update;
    return number;
  }

  T writeAndRead(T update) {
    VALUE.setVolatile(this, update);
    return (T) VALUE.getVolatile(this);
  }

  T propose(T proposal) {
    T earlier = (T) OWNER.compareAndExchange(this, null, proposal);
    return earlier == null ? proposal : earlier;
  }

  boolean claim(T proposal) {
    return OWNER.compareAndSet(this, null, proposal);
  }

  private static final VarHandle VALUE =
      Handles.field(MethodHandles.lookup(), "value", Object.class);
  private static final VarHandle OWNER =
      Handles.field(MethodHandles.lookup(), "owner", Object.class);
}

package dev.stepwise.primitive;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import dev.stepwise.internal.support.Adversary;
import org.jspecify.annotations.Nullable;

/**
 * An atomic register for one reader, which may crash. With one reader, an omission is a crash too.
 *
 * @param <T> the type of the value
 */
@BaseObject
public final class FailingRegister<T> {
  private final Failure failure;
  private volatile T value;
  private boolean crashed; // Only a read can tell, so the reader keeps it.

  /** Creates the register. */
  public FailingRegister(T initial, Failure failure) {
    this.failure = failure;
    value = initial;
  }

  /** Returns the value, or null from the crash on. */
  @Operation
  public @Nullable T read() {
    crashed = crashed || (failure != Failure.NONE && Adversary.fails());
    return crashed ? null : value;
  }

  /** Replaces the value. */
  @Operation
  public void write(T update) {
    value = requireNonNull(update);
  }
}

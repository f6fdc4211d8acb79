package dev.stepwise.primitive;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A register that starts with null, and whose write returns what it replaces.
 *
 * @param <T> the type of the value
 */
@BaseObject
public final class SwapRegister<T> {
  private final AtomicReference<@Nullable T> value = new AtomicReference<>();

  /** Replaces the value, and returns the one before. */
  @Operation
  public @Nullable T swap(@Nullable T update) {
    return value.getAndSet(update);
  }
}

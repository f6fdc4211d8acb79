package dev.stepwise.primitive;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import java.util.concurrent.atomic.AtomicLong;

/** A number that starts at 0, and is added to. */
@BaseObject
public final class FetchAndAdd {
  private final AtomicLong value = new AtomicLong();

  /** Returns the number. */
  @Operation
  public long read() {
    return value.get();
  }

  /** Adds an amount, and returns the number before. */
  @Operation
  public long fetchAndAdd(long amount) {
    return value.getAndAdd(amount);
  }
}

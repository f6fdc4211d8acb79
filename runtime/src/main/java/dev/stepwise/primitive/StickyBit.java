package dev.stepwise.primitive;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A bit that keeps the first value written to it (Plotkin, Sticky Bits and Universality of
 * Consensus, PODC 1989). It is emulated by one compare-and-set.
 */
@BaseObject
public final class StickyBit {
  private final AtomicReference<@Nullable Boolean> bit = new AtomicReference<>();

  /** Writes the bit unless it has a value, and tells whether it now has this one. */
  @Operation
  public boolean write(boolean value) {
    Boolean earlier = bit.compareAndExchange(null, value);
    return earlier == null || earlier == value;
  }
}

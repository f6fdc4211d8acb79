package dev.stepwise.primitive;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import dev.stepwise.internal.support.Require;

/**
 * A register of two halves, a tail that is incremented and a head that is raised (Khanchandani and
 * Wattenhofer, On the Importance of Synchronization Primitives with Low Consensus Numbers, ICDCN
 * 2018). It is emulated.
 */
@BaseObject
public final class TailHeadRegister {
  /** What {@link #halfIncrement} returns if the tail is past the head. */
  public static final long NONE = -1;

  private record Halves(long tail, long head) {}

  private final Emulated<Halves> halves;

  /** Creates the register. The tail must not be negative. */
  public TailHeadRegister(int tail, int head) {
    halves = new Emulated<>(new Halves(Require.within(tail, 0, Integer.MAX_VALUE, "tail"), head));
  }

  /** Increments the tail and returns what it was, unless it is past the head. */
  @Operation
  public long halfIncrement() {
    Halves before =
        halves.getAndUpdate(h -> h.tail() <= h.head() ? new Halves(h.tail() + 1, h.head()) : h);
    return before.tail() <= before.head() ? before.tail() : NONE;
  }

  /** Raises the head to at least a value. */
  @Operation
  public void halfMax(long head) {
    halves.getAndUpdate(h -> head > h.head() ? new Halves(h.tail(), head) : h);
  }
}

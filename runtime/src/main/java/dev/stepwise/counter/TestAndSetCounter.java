package dev.stepwise.counter;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.memory.Chain;
import dev.stepwise.internal.memory.PerProcess;
import dev.stepwise.primitive.TestAndSet;

/**
 * A lock-free fetch-and-increment from an endless row of test-and-set bits (after Afek, Weisberger
 * and Weisman, A Completeness Theorem for a Class of Synchronization Objects, PODC 1993). A caller
 * goes up the row, from behind its own last bit, until it wins one. Bits behind all processes are
 * released.
 *
 * <p>Figure 3.1 of Guerraoui and Kuznetsov's Algorithms for Concurrent Systems goes down from the
 * number of calls instead. That is wait-free, and not linearizable.
 */
@Algorithm(id = "fai-from-tas", credit = "after Afek, Weisberger and Weisman, PODC 1993")
@Shared(model = "counter")
public final class TestAndSetCounter {
  private final PerProcess<Chain<TestAndSet>> next;

  /** Creates the counter, at 0. */
  public TestAndSetCounter(int processes) {
    next = new PerProcess<>(processes, new Chain<>(TestAndSet::new));
  }

  /** Adds one, and returns the count before. */
  @Operation(progress = Progress.LOCK_FREE)
  public long getAndIncrement(int process) {
    Chain<TestAndSet> place = next.get(process);
    while (place.value.testAndSet()) { // linearizes when it wins
      place = place.next();
    }
    next.set(process, place.next());
    return place.index;
  }
}

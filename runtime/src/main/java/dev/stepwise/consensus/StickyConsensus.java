package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Range;
import dev.stepwise.internal.support.Require;
import dev.stepwise.primitive.StickyBit;

/**
 * Wait-free consensus on 0 or 1 for any number of processes, from a sticky bit (Plotkin, Sticky
 * Bits and Universality of Consensus, PODC 1989). A field proposes process numbers, so behind one
 * it serves two processes.
 */
@Algorithm(id = "sticky-consensus", credit = "Plotkin, PODC 1989", range = Range.BIT)
public final class StickyConsensus implements Consensus<Integer> {
  private final StickyBit bit = new StickyBit();

  /** Creates the object. It serves any number of processes. */
  public StickyConsensus(int processes) {}

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public Integer propose(int process, Integer value) {
    boolean stuck = bit.write(Require.within(value, 0, 1, "a proposal") == 1); // linearizes
    return stuck ? value : 1 - value;
  }
}

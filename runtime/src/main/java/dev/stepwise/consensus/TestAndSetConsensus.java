package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.primitive.TestAndSet;
import dev.stepwise.register.RegisterFactory;

/**
 * Wait-free consensus for two processes, from a test-and-set bit and two registers (Herlihy,
 * Wait-Free Synchronization, TOPLAS 1991). Each process publishes its proposal before it competes,
 * so the loser finds the winner's.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(
    id = "consensus-tas",
    credit = "Herlihy, TOPLAS 1991",
    baseSharing = Sharing.SINGLE_READER,
    maxProcesses = 2,
    registers = "2")
public final class TestAndSetConsensus<T> implements Consensus<T> {
  private final TestAndSet taken = new TestAndSet();
  private final Duel<T> duel;

  /** Creates the object, for at most two processes. */
  public TestAndSetConsensus(int processes, RegisterFactory base) {
    duel = new Duel<>(processes, "test-and-set", base);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 3)
  public T propose(int process, T value) {
    duel.publish(process, value);
    boolean lost = taken.testAndSet(); // linearizes
    return lost ? duel.rivalOf(process) : value;
  }
}

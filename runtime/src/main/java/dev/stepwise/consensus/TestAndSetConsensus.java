package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.primitive.TestAndSet;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
    maxProcesses = 2)
public final class TestAndSetConsensus<T> implements Consensus<T> {
  private final TestAndSet taken = new TestAndSet();
  private final List<Register<@Nullable T>> proposals;

  /** Creates the object, for at most two processes. */
  public TestAndSetConsensus(int processes, RegisterFactory base) {
    if (processes > 2) {
      throw new IllegalArgumentException("test-and-set serves 2 processes, not " + processes);
    }
    proposals = base.onePerProcess(2, Nullables.typed(null));
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 3)
  public T propose(int process, T value) {
    proposals.get(process).write(process, requireNonNull(value));
    boolean lost = taken.testAndSet(); // linearizes
    return lost ? requireNonNull(proposals.get(1 - process).read(process)) : value;
  }
}

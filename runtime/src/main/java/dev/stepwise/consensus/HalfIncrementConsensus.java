package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.primitive.TailHeadRegister;
import dev.stepwise.register.RegisterFactory;

/**
 * Wait-free consensus for two processes, from half-increment and two registers (Khanchandani and
 * Wattenhofer, On the Importance of Synchronization Primitives with Low Consensus Numbers, ICDCN
 * 2018). Whoever finds the tail at 0 wins.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(
    id = "half-inc-consensus",
    credit = "Khanchandani and Wattenhofer, ICDCN 2018",
    baseSharing = Sharing.SINGLE_READER,
    maxProcesses = 2,
    registers = "2")
public final class HalfIncrementConsensus<T> implements Consensus<T> {
  private final TailHeadRegister turn = new TailHeadRegister(0, 2);
  private final Duel<T> duel;

  /** Creates the object, for at most two processes. */
  public HalfIncrementConsensus(int processes, RegisterFactory base) {
    duel = new Duel<>(processes, "half-increment", base);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 3)
  public T propose(int process, T value) {
    duel.publish(process, value);
    boolean won = turn.halfIncrement() == 0; // linearizes
    return won ? value : duel.rivalOf(process);
  }
}

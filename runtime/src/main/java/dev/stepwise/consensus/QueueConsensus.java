package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.primitive.AtomicQueue;
import dev.stepwise.register.RegisterFactory;
import java.util.List;

/**
 * Wait-free consensus for two processes, from a queue and two registers (Herlihy, Wait-Free
 * Synchronization, TOPLAS 1991). The queue starts with a winning ticket and a losing one.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(
    id = "consensus-queue",
    credit = "Herlihy, TOPLAS 1991",
    baseSharing = Sharing.SINGLE_READER,
    maxProcesses = 2,
    registers = "2")
public final class QueueConsensus<T> implements Consensus<T> {
  private final AtomicQueue<Boolean> tickets = new AtomicQueue<>(List.of(true, false));
  private final Duel<T> duel;

  /** Creates the object, for at most two processes. */
  public QueueConsensus(int processes, RegisterFactory base) {
    duel = new Duel<>(processes, "a queue", base);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 3)
  public T propose(int process, T value) {
    duel.publish(process, value);
    boolean won = requireNonNull(tickets.dequeue()); // linearizes
    return won ? value : duel.rivalOf(process);
  }
}

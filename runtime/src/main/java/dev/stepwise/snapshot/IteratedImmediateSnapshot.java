package dev.stepwise.snapshot;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.memory.Chain;
import dev.stepwise.internal.memory.PerProcess;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An endless row of one-shot immediate snapshots (Borowsky and Gafni, A Simple Algorithmically
 * Reasoned Characterization of Wait-Free Computations, PODC 1997). A process's r-th call goes to
 * the r-th of them. A round is released once every process has passed it.
 *
 * @param <T> the type of the values
 */
@Algorithm(
    id = "iis",
    credit = "Borowsky and Gafni, PODC 1997",
    baseSharing = Sharing.SINGLE_WRITER)
@Shared(model = "iterated-snapshot")
public final class IteratedImmediateSnapshot<T> {
  private final PerProcess<Chain<ImmediateSnapshot<T>>> rounds;

  /** Creates the object. */
  public IteratedImmediateSnapshot(int processes, RegisterFactory base) {
    rounds =
        new PerProcess<>(
            processes, new Chain<>(() -> new OneShotImmediateSnapshot<>(processes, base)));
  }

  /** Writes a value in the process's next round, and returns its view of that round. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public List<@Nullable T> updateAndScan(int process, T value) {
    Chain<ImmediateSnapshot<T>> round = rounds.get(process);
    List<@Nullable T> view = round.value.updateAndScan(process, value);
    rounds.set(process, round.next());
    return view;
  }
}

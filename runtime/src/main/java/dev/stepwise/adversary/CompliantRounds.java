package dev.stepwise.adversary;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.memory.Chain;
import dev.stepwise.internal.memory.PerProcess;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.DoubleCollectSnapshot;
import dev.stepwise.snapshot.Snapshot;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An endless row of snapshots in which each view holds a live set (Herlihy and Rajsbaum, The
 * Topology of Shared-Memory Adversaries, PODC 2010). A process's r-th call goes to the r-th of
 * them, and ends if a live set gets that far. A round is released once every process has passed it.
 *
 * @param <T> the type of the values
 */
@Algorithm(
    id = "adversary-iterated",
    credit = "Herlihy and Rajsbaum, PODC 2010",
    parameters = "a=0",
    scenarios = {
      "updateAndScan(1), updateAndScan(2) | updateAndScan(3), updateAndScan(4)",
      "updateAndScan(1) | updateAndScan(2) | updateAndScan(3)"
    },
    baseSharing = Sharing.SINGLE_WRITER,
    maxProcesses = LiveSets.MAX_PROCESSES)
@Shared(model = "compliant-rounds")
public final class CompliantRounds<T> {
  private final LiveSets adversary;
  private final PerProcess<Chain<Snapshot<@Nullable T>>> rounds;

  /** Creates the object for the adversary with a code, or with 0 for the 1-resilient one. */
  public CompliantRounds(int processes, int a, RegisterFactory base) {
    adversary = a == 0 ? LiveSets.resilient(processes, 1) : LiveSets.decode(processes, a);
    List<@Nullable T> empty = Collections.nCopies(processes, Nullables.typed(null));
    rounds =
        new PerProcess<>(
            processes, new Chain<>(() -> new DoubleCollectSnapshot<>(processes, empty, base)));
  }

  /** Writes a value in the process's next round, and returns its view of that round. */
  @Operation
  public List<@Nullable T> updateAndScan(int process, T value) {
    Chain<Snapshot<@Nullable T>> round = rounds.get(process);
    round.value.update(process, process, requireNonNull(value));
    while (true) {
      List<@Nullable T> view = round.value.scan(process);
      int seen = 0;
      for (int other = 0; other < view.size(); other++) {
        seen |= view.get(other) == null ? 0 : 1 << other;
      }
      if (adversary.hasLiveSetWithin(seen)) {
        rounds.set(process, round.next());
        return view;
      }
      Thread.onSpinWait();
    }
  }
}

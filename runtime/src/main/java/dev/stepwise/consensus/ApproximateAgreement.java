package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.support.Once;
import dev.stepwise.internal.support.Require;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.ImmediateSnapshot;
import dev.stepwise.snapshot.OneShotImmediateSnapshot;
import java.util.ArrayList;
import java.util.List;

/**
 * Wait-free approximate agreement, from x immediate snapshots (Herlihy, Rajsbaum and Raynal,
 * Computability in Distributed Computing: a Tutorial, SIGACT News 2012). The outputs lie between
 * the inputs, and at most 2⁻ˣ apart.
 *
 * <p>In each round a process moves to the midpoint of what it sees. All views share a value, so the
 * spread halves.
 */
@Algorithm(
    id = "approx-agreement",
    credit = "Herlihy, Rajsbaum and Raynal, SIGACT News 2012",
    parameters = "x=2",
    oneShot = true,
    range = Range.BIT,
    baseSharing = Sharing.SINGLE_WRITER,
    registers = "2*n*x")
@Shared(model = "approximate-agreement")
public final class ApproximateAgreement {
  /** The most halvings that a double holds exactly. */
  private static final int MAX_ROUNDS = 52;

  private final Once once;
  private final List<ImmediateSnapshot<Double>> rounds = new ArrayList<>();

  /** Creates the object, for x rounds. */
  public ApproximateAgreement(int processes, int halvings, RegisterFactory base) {
    once = new Once(processes);
    while (rounds.size() < Require.within(halvings, 0, MAX_ROUNDS, "the number of rounds")) {
      rounds.add(new OneShotImmediateSnapshot<>(processes, base));
    }
  }

  /** Takes 0 or 1, and returns the caller's output. Each process calls it at most once. */
  @Bound("x")
  @Operation(progress = Progress.WAIT_FREE)
  public double propose(int process, int input) {
    double estimate = Require.within(input, 0, 1, "an input");
    once.check(process);
    for (int round = 0; round < rounds.size(); round++) {
      double least = estimate;
      double most = estimate;
      for (Double seen : rounds.get(round).updateAndScan(process, estimate)) {
        least = seen == null ? least : Math.min(least, seen);
        most = seen == null ? most : Math.max(most, seen);
      }
      estimate = (least + most) / 2;
    }
    return estimate;
  }
}

package dev.stepwise.detector;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.support.Adversary;
import dev.stepwise.internal.support.Require;
import dev.stepwise.primitive.FetchAndAdd;
import java.util.Arrays;

/**
 * The classes of failure detectors, as badly as their definitions allow until they stabilise
 * (Chandra and Toueg, JACM 1996). The explorer chooses the first s answers of each process, and who
 * is to lead. On real threads those are random.
 *
 * <p>A process counts as crashed once the explorer has crashed it, or it has called {@link #stop}.
 * To notice a real thread that hangs, use a {@link HeartbeatDetector}.
 */
@Algorithm(
    id = "detector-oracle",
    credit = "Chandra and Toueg, JACM 1996",
    parameters = "s=1",
    maxProcesses = FailureDetector.MAX_PROCESSES,
    scenarios = {
      "perfect(), suspected(), stop() | suspected(), perfect(), suspected(), distrusted()",
      "leader(7), stop() | quorum(), leader(7), leader(6) | quorum(), leader(7), distrusted()"
    })
@Shared(model = "failure-detector")
public final class Oracle implements FailureDetector {
  private final int everybody;
  private final int favourite;
  private final FetchAndAdd stopped = new FetchAndAdd();
  private final int[] unstable; // each process's own

  /** Creates a detector that stabilises for each process after s answers. */
  public Oracle(int processes, int s) {
    everybody = (1 << Require.within(processes, 1, MAX_PROCESSES, "the number of processes")) - 1;
    favourite = Adversary.choose(processes);
    unstable = new int[processes];
    Arrays.fill(unstable, Require.within(s, 0, Integer.MAX_VALUE, "s"));
  }

  /** The detector P: only crashed processes, and from some time on all of them. */
  @Operation(progress = Progress.WAIT_FREE)
  public int perfect(int process) {
    return errs(process) ? anyOf(crashed()) : crashed();
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE)
  public int suspected(int process) {
    return errs(process) ? anyOf(everybody) : crashed();
  }

  /** The detector ◇S: from some time on all crashed processes, and never one correct process. */
  @Operation(progress = Progress.WAIT_FREE)
  public int distrusted(int process) {
    return errs(process) ? anyOf(everybody) : everybody & ~(1 << preferred(process, everybody));
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE)
  public int leader(int process, int candidates) {
    int among = (candidates & everybody) | 1 << process;
    if (!errs(process)) {
      return preferred(process, among);
    }
    for (int skipped = Adversary.choose(Integer.bitCount(among)); skipped > 0; skipped--) {
      among &= among - 1;
    }
    return Integer.numberOfTrailingZeros(among);
  }

  /** The detector Σ: sets that all intersect, and from some time on hold only correct processes. */
  @Operation(progress = Progress.WAIT_FREE)
  public int quorum(int process) {
    int crashed = crashed();
    return (everybody & ~crashed) | (errs(process) ? anyOf(crashed) : 0);
  }

  /** Says that the process takes no more steps. */
  @Operation(progress = Progress.WAIT_FREE)
  public void stop(int process) {
    if ((stopped.read() >> process & 1) == 0) {
      stopped.fetchAndAdd(1L << process);
    }
  }

  private int crashed() {
    return ((int) stopped.read() | Adversary.crashed()) & everybody;
  }

  private boolean errs(int process) {
    boolean errs = unstable[process] > 0;
    unstable[process] -= errs ? 1 : 0;
    return errs;
  }

  /** Returns the first live candidate from the favourite on. */
  private int preferred(int process, int candidates) {
    int live = (candidates & ~crashed()) | 1 << process;
    int later = live & -(1 << favourite);
    return Integer.numberOfTrailingZeros(later == 0 ? live : later);
  }

  private static int anyOf(int set) {
    int chosen = 0;
    for (int rest = set; rest != 0; rest &= rest - 1) {
      chosen |= Adversary.choose(2) * Integer.lowestOneBit(rest);
    }
    return chosen;
  }
}

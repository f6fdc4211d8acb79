package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.collect.ArrayCollect;
import dev.stepwise.collect.Collect;
import dev.stepwise.internal.support.Once;
import dev.stepwise.register.RegisterFactory;

/**
 * Commit-adopt from two collects (Gafni, Round-by-Round Fault Detectors, PODC 1998). Every caller
 * gets one of the proposals. If all propose the same, all commit; if one commits, all get its
 * value.
 *
 * <p>The first collect leaves at most one value that anybody has seen alone, and the second spreads
 * it.
 *
 * @param <T> the type of the proposals, which are compared by {@code equals}
 */
@Algorithm(
    id = "commit-adopt",
    credit = "Gafni, PODC 1998",
    oneShot = true,
    baseSharing = Sharing.SINGLE_WRITER,
    registers = "2*n")
@Shared(model = "commit-adopt")
public final class CommitAdopt<T> {
  /** A value that is committed, or else adopted. */
  public record Outcome<T>(boolean committed, T value) {}

  private record Report<T>(boolean alone, T value) {}

  private final Once once;
  private final Collect<T> proposals;
  private final Collect<Report<T>> reports;

  /** Creates the object. */
  public CommitAdopt(int processes, RegisterFactory base) {
    once = new Once(processes);
    proposals = new ArrayCollect<>(processes, base);
    reports = new ArrayCollect<>(processes, base);
  }

  /** Returns the caller's outcome. Each process calls it at most once. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 4)
  public Outcome<T> propose(int process, T value) {
    once.check(process);
    proposals.store(process, value);
    boolean alone = true;
    for (T seen : proposals.collect(process)) {
      alone &= seen == null || seen.equals(value);
    }
    reports.store(process, new Report<>(alone, value));
    boolean committed = true;
    T estimate = value;
    for (Report<T> report : reports.collect(process)) {
      if (report != null) {
        committed &= report.alone();
        estimate = report.alone() ? report.value() : estimate;
      }
    }
    return new Outcome<>(committed, estimate);
  }
}

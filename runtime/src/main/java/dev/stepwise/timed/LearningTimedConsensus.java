package dev.stepwise.timed;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Range;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.primitive.TimedRegister;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.List;

/**
 * {@link FastTimedConsensus} for processes that do not know the bound (Raynal and Taubenfeld, SPAA
 * 2007).
 *
 * <p>Each raises its estimate when a write fails, and publishes it before it promises it. So the
 * greatest estimate outlasts every open promise. The estimates start at 1, and the bound is 3.
 */
@Algorithm(
    id = "timed-consensus-unknown",
    credit = "Raynal and Taubenfeld, SPAA 2007",
    parameters = "b=16",
    range = Range.SMALL,
    maxProcesses = 16,
    registers = "b+n")
public final class LearningTimedConsensus implements Consensus<Integer> {
  private static final int FIRST_ESTIMATE = 1;

  private final Flags flags;
  private final List<Register<Integer>> estimates;
  private final TimedRegister<Integer> decision;

  /** Creates the object, for b values. */
  public LearningTimedConsensus(int processes, int b, RegisterFactory base) {
    flags = new Flags(processes, b, base);
    estimates = base.onePerProcess(processes, FIRST_ESTIMATE);
    decision = Timing.register(processes);
  }

  @Override
  @Bound("b+n+18")
  @Operation(progress = Progress.WAIT_FREE)
  public Integer propose(int process, Integer value) {
    flags.raise(process, value);
    int estimate = FIRST_ESTIMATE;
    while (decision.read(process, estimate) == null) {
      if (!decision.write(process, value)) {
        estimates.get(process).write(process, ++estimate);
      }
    }
    if (flags.hasOther(process, value)) {
      int longest = 0;
      for (Register<Integer> other : estimates) {
        longest = Math.max(longest, other.read(process));
      }
      decision.delay(longest);
    }
    return requireNonNull(decision.read(process, TimedRegister.FOREVER));
  }
}

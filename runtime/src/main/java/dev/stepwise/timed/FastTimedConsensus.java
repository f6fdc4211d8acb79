package dev.stepwise.timed;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Range;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.primitive.TimedRegister;
import dev.stepwise.register.RegisterFactory;

/**
 * {@link TimedConsensus} on the values from 0 to b-1, in which nobody is delayed while only one
 * value is proposed (Raynal and Taubenfeld, SPAA 2007).
 *
 * <p>A process that sees no other flag, after the register is full, knows that every write still to
 * come is of its own value.
 */
@Algorithm(
    id = "timed-consensus-fast",
    credit = "Raynal and Taubenfeld, SPAA 2007",
    parameters = "b=16",
    range = Range.SMALL,
    maxProcesses = 16,
    registers = "b")
public final class FastTimedConsensus implements Consensus<Integer> {
  private final Flags flags;
  private final TimedRegister<Integer> decision;

  /** Creates the object, for b values. */
  public FastTimedConsensus(int processes, int b, RegisterFactory base) {
    flags = new Flags(processes, b, base);
    decision = Timing.register(processes);
  }

  @Override
  @Bound("b+9")
  @Operation(progress = Progress.WAIT_FREE)
  public Integer propose(int process, Integer value) {
    flags.raise(process, value);
    while (decision.read(process, Timing.BOUND) == null) {
      decision.write(process, value);
    }
    if (flags.hasOther(process, value)) {
      decision.delay(Timing.BOUND);
    }
    return requireNonNull(decision.read(process, TimedRegister.FOREVER));
  }
}

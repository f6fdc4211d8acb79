package dev.stepwise.timed;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.primitive.TimedRegister;

/**
 * Consensus from one timed register with a known bound (Raynal and Taubenfeld, SPAA 2007).
 *
 * <p>Only a process that has found the register empty writes, and only within the bound. So once
 * the bound has passed after it was seen full, its value is final. Each timing fault costs two more
 * steps, and a process suffers at most two.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(id = "timed-consensus", credit = "Raynal and Taubenfeld, SPAA 2007")
public final class TimedConsensus<T> implements Consensus<T> {
  private final TimedRegister<T> decision;

  /** Creates the object. */
  public TimedConsensus(int processes) {
    decision = Timing.register(processes);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 2 * Timing.FAULTS + 5)
  public T propose(int process, T value) {
    while (decision.read(process, Timing.BOUND) == null) {
      decision.write(process, value);
    }
    decision.delay(Timing.BOUND);
    return requireNonNull(decision.read(process, TimedRegister.FOREVER));
  }
}

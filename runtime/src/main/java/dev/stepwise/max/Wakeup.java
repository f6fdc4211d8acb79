package dev.stepwise.max;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.support.Once;
import dev.stepwise.primitive.MaxRegister;

/**
 * The wakeup problem in two steps, from max-write-or-add (Khanchandani's doctoral thesis, Section
 * 4.9). Every write loses, and so is counted. With load-linked and store-conditional the problem
 * takes Ω(log n) steps, so that instruction does too.
 */
@Algorithm(id = "wakeup", credit = "Khanchandani, doctoral thesis", oneShot = true)
@Shared(model = "wakeup")
public final class Wakeup {
  private final int processes;
  private final Once once;
  private final MaxRegister<Boolean> awake = new MaxRegister<>(1, false);

  /** Creates the object. */
  public Wakeup(int processes) {
    this.processes = processes;
    once = new Once(processes);
  }

  /** Returns true only if all processes have called, and at least one of them gets true. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 2)
  public boolean wake(int process) {
    once.check(process);
    awake.maxWriteOrFold(0, false, 1);
    return awake.read().rest() == processes;
  }
}

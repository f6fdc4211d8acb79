package dev.stepwise.it.subjects;

import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.primitive.TimedRegister;

/** Consensus on a timed register, with half of the delay that it needs. */
@Algorithm(id = "hasty")
public final class Hasty implements Consensus<Integer> {
  private final TimedRegister<Integer> decision;

  public Hasty(int processes) {
    decision = new TimedRegister<>(processes, 2, 0);
  }

  @Override
  public Integer propose(int process, Integer value) {
    while (decision.read(process, 2) == null) {
      decision.write(process, value);
    }
    decision.delay(1);
    return decision.read(process, TimedRegister.FOREVER);
  }
}

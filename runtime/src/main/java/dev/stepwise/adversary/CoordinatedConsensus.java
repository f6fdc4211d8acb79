package dev.stepwise.adversary;

import dev.stepwise.Operation;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.register.RegisterFactory;
import java.util.List;

/**
 * Consensus under any adversary whose setcon is 1, from commit-adopt and a rotating coordinator
 * (Gafni and Kuznetsov, Turning Adversaries into Friends, OPODIS 2010). It is safe in every run,
 * and ends in those in which the correct processes are a live set.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(
    id = "consensus-setcon1",
    credit = "Gafni and Kuznetsov, OPODIS 2010",
    parameters = "a=0",
    maxProcesses = LiveSets.MAX_PROCESSES)
public final class CoordinatedConsensus<T> implements Consensus<T> {
  private final List<Rotation<T>> rotation;

  /** Creates the object for the adversary with a code, or with 0 for the obstruction-free one. */
  public CoordinatedConsensus(int processes, int a, RegisterFactory base) {
    LiveSets adversary =
        a == 0 ? LiveSets.obstructionFree(processes, 1) : LiveSets.decode(processes, a);
    rotation = Rotation.forParts(processes, 1, adversary, base);
  }

  @Override
  @Operation
  public T propose(int process, T value) {
    return Rotation.race(rotation, process, value);
  }
}

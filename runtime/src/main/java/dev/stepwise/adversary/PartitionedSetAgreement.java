package dev.stepwise.adversary;

import dev.stepwise.Operation;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.SetAgreement;
import dev.stepwise.register.RegisterFactory;
import java.util.List;

/**
 * k-set agreement under any adversary whose setcon is at most k (Gafni and Kuznetsov, Turning
 * Adversaries into Friends, OPODIS 2010). Each process runs a {@link CoordinatedConsensus} for
 * every {@link LiveSets#parts part} of the adversary, and takes the first decision.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(
    id = "set-agreement-setcon",
    credit = "Gafni and Kuznetsov, OPODIS 2010",
    parameters = {"k=2", "a=0"},
    oneShot = true,
    maxProcesses = LiveSets.MAX_PROCESSES)
public final class PartitionedSetAgreement<T> implements SetAgreement<T> {
  private final List<Rotation<T>> rotations;

  /** Creates the object for the adversary with a code, or with 0 for the k-obstruction-free one. */
  public PartitionedSetAgreement(int processes, int k, int a, RegisterFactory base) {
    LiveSets adversary =
        a == 0 ? LiveSets.obstructionFree(processes, k) : LiveSets.decode(processes, a);
    rotations = Rotation.forParts(processes, k, adversary, base);
  }

  @Override
  @Operation
  public T propose(int process, T value) {
    return Rotation.race(rotations, process, value);
  }
}

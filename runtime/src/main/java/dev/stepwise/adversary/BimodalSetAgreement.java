package dev.stepwise.adversary;

import dev.stepwise.Operation;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.SetAgreement;
import dev.stepwise.register.RegisterFactory;
import java.util.List;

/**
 * 2-set agreement when either all processes are correct or only one is (Gafni and Kuznetsov,
 * Turning Adversaries into Friends, OPODIS 2010). Its only core has all processes, and yet it runs
 * just two consensus objects: an obstruction-free one, and one that counts on everybody.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(
    id = "bimodal-set-agreement",
    credit = "Gafni and Kuznetsov, OPODIS 2010",
    parameters = "k=2",
    oneShot = true,
    maxProcesses = LiveSets.MAX_PROCESSES)
public final class BimodalSetAgreement<T> implements SetAgreement<T> {
  private final List<Rotation<T>> rotations;

  /** Creates the object. It needs a k of at least 2. */
  public BimodalSetAgreement(int processes, int k, RegisterFactory base) {
    rotations = Rotation.forParts(processes, k, LiveSets.bimodal(processes), base);
  }

  @Override
  @Operation
  public T propose(int process, T value) {
    return Rotation.race(rotations, process, value);
  }
}

package dev.stepwise.byzantine;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;

/**
 * Approximate agreement in one exchange (Khanchandani and Wattenhofer, IPDPS 2021, after Dolev,
 * Lynch, Pinter, Stark and Weihl). The outputs lie within the correct inputs, and at most half as
 * far apart.
 */
@Algorithm(
    id = "byz-approx",
    credit = Quorums.CREDIT,
    parameters = "f=1",
    oneShot = true,
    scenarios = "propose(0) | propose(3) | propose(8)")
@Shared(model = "halving")
public final class TrimmedAgreement {
  private final SynchronousNetwork network;

  /** Creates the object. */
  public TrimmedAgreement(int processes, int f) {
    network = new SynchronousNetwork(processes, f);
  }

  /** Proposes a finite value, and returns the node's output. */
  @Operation(maxSteps = 2)
  public double propose(int process, double value) {
    return network.run(process, new Midpoints(value, 0, 1)).get(0);
  }
}

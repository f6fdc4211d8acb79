package dev.stepwise.byzantine;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import java.util.List;

/**
 * {@link TrimmedAgreement} in every round, among nodes that join and leave (Khanchandani and
 * Wattenhofer, IPDPS 2021). Each round halves the spread of those present, and a newcomer may widen
 * it again. Every round needs more than 2f correct nodes.
 */
@Algorithm(
    id = "byz-dynamic-approx",
    credit = Quorums.CREDIT,
    parameters = "f=1",
    oneShot = true,
    scenarios = "converge(0, 0, 4) | converge(8, 0, 4) | converge(3, 0, 2) | converge(32, 2, 2)")
@Shared(model = "dynamic-halving")
public final class DynamicAgreement {
  private final SynchronousNetwork network;

  /** Creates the object. */
  public DynamicAgreement(int processes, int f) {
    network = new SynchronousNetwork(processes, f);
  }

  /** Joins with a finite value after so many rounds, and returns its values after some more. */
  @Operation
  public List<Double> converge(int process, double value, int absent, int rounds) {
    return network.run(process, new Midpoints(value, absent, rounds));
  }
}

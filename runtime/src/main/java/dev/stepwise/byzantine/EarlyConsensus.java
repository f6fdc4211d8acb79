package dev.stepwise.byzantine;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import java.util.Map;

/**
 * Consensus on a real number in O(f) rounds (Khanchandani and Wattenhofer, IPDPS 2021, after
 * Berman, Garay and Perry). If all correct nodes propose one value, that is the decision. Otherwise
 * it may be a faulty node's.
 */
@Algorithm(
    id = "byz-early",
    credit = Quorums.CREDIT,
    parameters = "f=1",
    oneShot = true,
    scenarios = {"propose(1) | propose(2) | propose(2)", "propose(1) | propose(1) | propose(1)"})
@Shared(model = "byzantine-agreement")
public final class EarlyConsensus {
  private final SynchronousNetwork network;

  /** Creates the object. */
  public EarlyConsensus(int processes, int f) {
    network = new SynchronousNetwork(processes, f);
  }

  /** Proposes a finite value, and returns the decision. */
  @Bound(Ballots.ROUNDS)
  @Operation
  public double propose(int process, double value) {
    Ballots node =
        Ballots.of(SynchronousNetwork.id(process), Map.of(0, Quorums.finite(value)), false);
    return requireNonNull(network.run(process, node).get(0));
  }
}

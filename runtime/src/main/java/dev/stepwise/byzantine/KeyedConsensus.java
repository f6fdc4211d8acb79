package dev.stepwise.byzantine;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@link EarlyConsensus} on a key that some nodes do not know of (Khanchandani and Wattenhofer,
 * IPDPS 2021). All decide one value, or all decide none. If all correct nodes propose the same, or
 * none proposes anything, that is the outcome.
 */
@Algorithm(
    id = "byz-early-id",
    credit = Quorums.CREDIT,
    parameters = "f=1",
    oneShot = true,
    scenarios = {
      "propose(1) | propose(1) | propose(null)",
      "propose(null) | propose(null) | propose(null)"
    })
@Shared(model = "byzantine-agreement")
public final class KeyedConsensus {
  private final SynchronousNetwork network;

  /** Creates the object. */
  public KeyedConsensus(int processes, int f) {
    network = new SynchronousNetwork(processes, f);
  }

  /**
   * Proposes a finite value, or null for a node that does not know the key. Returns the decision.
   */
  @Bound(Ballots.ROUNDS)
  @Operation
  public @Nullable Double propose(int process, @Nullable Double value) {
    Map<Integer, Double> input = value == null ? Map.of() : Map.of(0, Quorums.finite(value));
    return network.run(process, Ballots.of(SynchronousNetwork.id(process), input, true)).get(0);
  }
}

package dev.stepwise.byzantine;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.internal.marker.Legible;
import dev.stepwise.internal.marker.Unscheduled;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * {@link KeyedConsensus} on any number of keys at once (Khanchandani and Wattenhofer, IPDPS 2021).
 * All nodes get the same pairs. Among them is each that all correct nodes have proposed, and none
 * with a key that no correct node has.
 */
@Algorithm(
    id = "byz-parallel",
    credit = Quorums.CREDIT,
    parameters = "f=1",
    oneShot = true,
    scenarios =
        "propose([Pair(7, 1), Pair(8, 2)]) | propose([Pair(7, 1), Pair(8, 2), Pair(9, 3)]) | propose([Pair(7, 1), Pair(9, 4)])")
@Shared(model = "parallel-agreement")
public final class ParallelConsensus {
  /** A finite value for a key. */
  @Legible
  public record Pair(int key, double value) {}

  private final SynchronousNetwork network;

  /** Creates the object. */
  public ParallelConsensus(int processes, int f) {
    network = new SynchronousNetwork(processes, f);
  }

  /** Proposes pairs with different keys, and returns those decided in the order of their keys. */
  @Bound(Ballots.ROUNDS)
  @Operation
  public List<Pair> propose(int process, List<Pair> pairs) {
    return pairs(
        network.run(process, Ballots.of(SynchronousNetwork.id(process), byKey(pairs), true)));
  }

  @Unscheduled
  private static Map<Integer, Double> byKey(List<Pair> pairs) {
    return pairs.stream()
        .collect(Collectors.toMap(Pair::key, pair -> Quorums.finite(pair.value())));
  }

  @Unscheduled
  private static List<Pair> pairs(Map<Integer, Double> decisions) {
    return decisions.entrySet().stream()
        .map(entry -> new Pair(entry.getKey(), entry.getValue()))
        .toList();
  }
}

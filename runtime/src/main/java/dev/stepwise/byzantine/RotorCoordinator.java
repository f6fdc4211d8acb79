package dev.stepwise.byzantine;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.internal.marker.Legible;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rotates through coordinators so that, in some round, all accept the opinion of one correct node
 * (Khanchandani and Wattenhofer, IPDPS 2021). A node stops when it has gone through its list. To
 * stop at the first coordinator that it picks twice, as printed, is too early.
 */
@Algorithm(
    id = "rotor-coordinator",
    credit = Quorums.CREDIT,
    parameters = "f=1",
    oneShot = true,
    scenarios = "rotate(1) | rotate(2) | rotate(3)")
@Shared(model = "rotor")
public final class RotorCoordinator {
  /** The id of a round's coordinator, and its opinion or NaN. */
  @Legible
  public record Term(int coordinator, double opinion) {}

  private static final Kind OPINION = new Kind("opinion", false, true);

  private final SynchronousNetwork network;

  /** Creates the object. */
  public RotorCoordinator(int processes, int f) {
    network = new SynchronousNetwork(processes, f);
  }

  /** Offers a finite opinion, and returns those that the node has accepted, round by round. */
  @Bound("n+f+3")
  @Operation
  public List<Term> rotate(int process, double opinion) {
    return network.run(
        process, new Follower(SynchronousNetwork.id(process), Quorums.finite(opinion)));
  }

  private static final class Follower implements Node<List<Term>> {
    private final int id;
    private final double opinion;
    private final Set<Integer> known = new HashSet<>();
    private final Rotor rotor = new Rotor();
    private final List<Term> terms = new ArrayList<>();
    private int coordinator;

    Follower(int id, double opinion) {
      this.id = id;
      this.opinion = opinion;
    }

    @Override
    public @Nullable List<Term> round(int round, Inbox received, Outbox sending) {
      known.addAll(received.senders());
      if (rotor.prepares(round, received, sending)) {
        return null;
      } else if (round > 3) {
        terms.add(new Term(coordinator, received.value(coordinator, OPINION, 0, Double.NaN)));
      }
      rotor.hear(received);
      coordinator = rotor.choose(known.size(), sending);
      if (rotor.isExhausted()) {
        return List.copyOf(terms);
      } else if (coordinator == id) {
        sending.send(OPINION, 0, opinion);
      }
      sending.expect(OPINION);
      return null;
    }
  }
}

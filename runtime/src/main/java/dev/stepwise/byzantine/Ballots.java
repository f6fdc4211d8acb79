package dev.stepwise.byzantine;

import dev.stepwise.internal.marker.Unscheduled;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One node's part in the consensus on several keys, with one {@link Rotor} for all. Its members are
 * those who speak in the first two rounds.
 *
 * <p>A node that has heard nothing of a key acts just as one that finds no value for it anywhere:
 * it would decide so in the first phase. So it takes a key up when it first hears of it in that
 * phase, and ignores it afterwards.
 */
final class Ballots implements Node<NavigableMap<Integer, Double>> {
  /** A good coordinator is among the first 2f+1, and all decide in the phase after its. */
  static final String ROUNDS = "8*f+10";

  private static final int FIRST_PHASE_ENDS = 6;

  private final int id;
  private final boolean open;
  private final Set<Integer> members = new TreeSet<>();
  private final Rotor rotor = new Rotor();
  private final NavigableMap<Integer, Ballot> ballots = new TreeMap<>();
  private int coordinator;

  private Ballots(int id, Map<Integer, Double> inputs, boolean open) {
    this.id = id;
    this.open = open;
    inputs.forEach((key, value) -> ballots.put(key, new Ballot(key, value, members, open)));
  }

  /** Starts the node. If it is open, others may have keys that it lacks. */
  @Unscheduled
  static Ballots of(int id, Map<Integer, Double> inputs, boolean open) {
    return new Ballots(id, inputs, open);
  }

  @Override
  public @Nullable NavigableMap<Integer, Double> round(int round, Inbox all, Outbox sending) {
    if (round <= 3) {
      members.addAll(all.senders());
    }
    Inbox received = all.fromOnly(members);
    if (rotor.prepares(round, received, sending)) {
      return null;
    }
    switch (round % 4) {
      case 3 -> {
        rotor.hear(received);
        undecided().forEach(ballot -> ballot.begin(received, coordinator, sending));
        sending.expect(Ballot.INPUT);
      }
      case 0 -> {
        takeUp(round, received, Ballot.INPUT).forEach(ballot -> ballot.prefer(received, sending));
        sending.expect(Ballot.PREFER);
      }
      case 1 -> {
        takeUp(round, received, Ballot.PREFER)
            .forEach(ballot -> ballot.preferStrongly(received, sending));
        sending.expect(Ballot.STRONG);
      }
      default -> {
        takeUp(round, received, Ballot.STRONG).forEach(ballot -> ballot.settle(received));
        return undecided().isEmpty() ? decisions() : coordinate(sending);
      }
    }
    return null;
  }

  private @Nullable NavigableMap<Integer, Double> coordinate(Outbox sending) {
    coordinator = rotor.choose(members.size(), sending);
    sending.expect(Ballot.OPINION);
    if (coordinator == id) {
      ballots.forEach((key, ballot) -> sending.send(Ballot.OPINION, key, ballot.value));
    }
    return null;
  }

  private List<Ballot> takeUp(int round, Inbox received, Kind kind) {
    if (open && round <= FIRST_PHASE_ENDS) {
      for (Message message : received.count(kind).keySet()) {
        ballots.computeIfAbsent(
            message.subject(), key -> new Ballot(key, Ballot.ABSENT, members, true));
      }
    }
    return undecided();
  }

  private List<Ballot> undecided() {
    return ballots.values().stream().filter(ballot -> !ballot.decided).toList();
  }

  private NavigableMap<Integer, Double> decisions() {
    NavigableMap<Integer, Double> decisions = new TreeMap<>();
    ballots.forEach((key, ballot) -> decisions.put(key, ballot.value));
    decisions.values().removeIf(value -> value.isNaN());
    return decisions;
  }
}

package dev.stepwise.byzantine;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.marker.Legible;
import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.support.Require;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One order of the events of nodes that join and leave (Khanchandani and Wattenhofer, IPDPS 2021).
 *
 * <p>Each round starts a {@link ParallelConsensus} on the events of the round before, among those
 * who are present. A round is final when its consensus has ended, and its events go in the order of
 * their senders. A newcomer learns the round's number from a majority, which takes two rounds, and
 * has only the part of the order from then on. Every round needs more than 2f correct nodes.
 */
@Algorithm(
    id = "byz-total-order",
    credit = Quorums.CREDIT,
    parameters = "f=1",
    oneShot = true,
    scenarios =
        "order(0, [1, 2, 3, 4]) | order(0, [5, 6, 7, 8]) | order(0, [9, 10]) | order(1, [11])")
@Shared(model = "event-order")
public final class EventOrder {
  /** An event of the node with an id, and the round that has ordered it. */
  @Legible
  public record Event(int round, int sender, double value) {}

  /** The events that the rounds from one to another have ordered, both included. */
  @Legible
  public record Ledger(int first, int last, List<Event> events) {}

  private static final Kind PRESENT = new Kind("present", false, false);
  private static final Kind ACK = new Kind("ack", false, true);
  private static final Kind EVENT = new Kind("event", false, true);

  private final SynchronousNetwork network;

  /** Creates the object. */
  public EventOrder(int processes, int f) {
    network = new SynchronousNetwork(processes, f);
  }

  /**
   * Joins, submits a finite event in each round, and leaves in the round after the last.
   *
   * @param absent the rounds before it joins, or 0 for a founder, whose first round is number 0
   */
  @Operation
  public Ledger order(int process, int absent, List<Double> events) {
    Require.within(absent, 0, Short.MAX_VALUE, "the rounds before a node joins");
    return network.run(process, Member.of(SynchronousNetwork.id(process), absent, events));
  }

  private static final class Member implements Node<Ledger> {
    private final int id;
    private final int absent;
    private final double[] events;
    private final NavigableMap<Integer, Ballots> running = new TreeMap<>();
    private final List<Event> ordered = new ArrayList<>();
    private int first;

    private Member(int id, int absent, double[] events) {
      this.id = id;
      this.absent = absent;
      this.events = events;
    }

    @Unscheduled
    static Member of(int id, int absent, List<Double> events) {
      return new Member(id, absent, events.stream().mapToDouble(Quorums::finite).toArray());
    }

    @Override
    public @Nullable Ledger round(int round, Inbox received, Outbox sending) {
      int age = round - 1 - (absent == 0 ? 0 : absent + 2);
      if (age == -2) {
        sending.send(PRESENT, 0, 0);
      } else if (age == -1) {
        sending.expect(ACK);
        sending.expect(EVENT);
      }
      if (age < 0) {
        return null;
      } else if (age == 0 && absent > 0) {
        first = (int) Math.max(0, Math.min(acknowledged(received) + 1, 2 * Short.MAX_VALUE));
      }
      int number = first + age;
      if (!received.count(PRESENT).isEmpty()) {
        sending.send(ACK, 0, number);
      }
      if (age < events.length) {
        sending.send(EVENT, 0, events[age]);
      }
      if (age <= events.length) {
        running.put(number, Ballots.of(id, witnessed(received), true));
      }
      running.keySet().removeIf(instance -> ends(instance, number, received, sending));
      if (age < events.length || !running.isEmpty()) {
        return null;
      }
      ordered.sort(Comparator.comparingInt(Event::round).thenComparingInt(Event::sender));
      return new Ledger(first, first + events.length, List.copyOf(ordered));
    }

    /** Runs a round of a consensus. Instance 0 is for the messages outside any. */
    private boolean ends(int instance, int number, Inbox received, Outbox sending) {
      Map<Integer, Double> decided =
          requireNonNull(running.get(instance))
              .round(
                  number - instance + 1,
                  received.within(instance + 1),
                  sending.within(instance + 1));
      if (decided != null) {
        decided.forEach((sender, value) -> ordered.add(new Event(instance, sender, value)));
      }
      return decided != null;
    }

    private static double acknowledged(Inbox received) {
      Map.Entry<Double, Long> majority =
          Quorums.commonest(
              received.senders().stream()
                  .mapToDouble(sender -> received.value(sender, ACK, 0, Double.NaN))
                  .filter(Double::isFinite));
      return majority == null ? -1 : majority.getKey();
    }

    private static Map<Integer, Double> witnessed(Inbox received) {
      Map<Integer, Double> witnessed = new TreeMap<>();
      received
          .senders()
          .forEach(sender -> witnessed.put(sender, received.value(sender, EVENT, 0, Double.NaN)));
      witnessed.values().removeIf(value -> !Double.isFinite(value));
      return witnessed;
    }
  }
}

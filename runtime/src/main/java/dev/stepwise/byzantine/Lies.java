package dev.stepwise.byzantine;

import dev.stepwise.internal.marker.Unscheduled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The messages that faulty nodes pick from. Their subjects are those that correct nodes have named,
 * the faulty ids, and the id 0 of a node that does not exist. Their values are the latest that
 * correct nodes have sent, and an odd one.
 */
final class Lies {
  static final List<Double> ODDITIES = List.of(1e6, -1e6, Double.NaN, Double.POSITIVE_INFINITY);

  private static final int MAX_VALUES = 4;

  /** Messages with values are about keys, and others about nodes. */
  private record Topic(int instance, boolean hasValue) {}

  private final NavigableSet<Integer> strangers = new TreeSet<>();
  private final Map<Topic, NavigableSet<Integer>> subjects = new HashMap<>();
  private final Map<Integer, List<Double>> values = new HashMap<>();

  private Lies() {}

  @Unscheduled
  static Lies about(int[] faulty) {
    Lies lies = new Lies();
    lies.strangers.add(0);
    Arrays.stream(faulty).forEach(lies.strangers::add);
    return lies;
  }

  @Unscheduled
  void overhear(List<Packet> packets) {
    for (Packet packet : packets) {
      for (Message message : packet.messages) {
        if (message.kind().hasSubject()) {
          subjectsOf(message).add(message.subject());
        }
        List<Double> known = valuesOf(message);
        if (message.kind().hasValue() && !Double.isInfinite(message.value())) {
          known.remove((Double) message.value());
          known.add(0, message.value());
          known.subList(Math.min(MAX_VALUES, known.size()), known.size()).clear();
        }
      }
    }
  }

  /** Returns the alternatives for each kind and subject that a node listens for. */
  @Unscheduled
  Message[][] options(Packet victims, int oddity) {
    List<Message[]> options = new ArrayList<>();
    for (Message pattern : victims.expected) {
      Kind kind = pattern.kind();
      List<Double> possible =
          kind.hasValue()
              ? Stream.concat(valuesOf(pattern).stream(), Stream.of(ODDITIES.get(oddity)))
                  .distinct()
                  .toList()
              : List.of(0.0);
      for (int subject : kind.hasSubject() ? subjectsOf(pattern) : List.of(0)) {
        options.add(
            possible.stream()
                .map(value -> new Message(kind, pattern.instance(), subject, value))
                .toArray(Message[]::new));
      }
    }
    return options.toArray(Message[][]::new);
  }

  /**
   * Adds all the alternatives to some messages, and multiples of the last, which is the odd one.
   */
  @Unscheduled
  static List<Message> flood(List<Message> messages, Message[] alternatives) {
    Message odd = alternatives[alternatives.length - 1];
    Stream<Message> multiples =
        IntStream.rangeClosed(2, MAX_VALUES)
            .mapToObj(
                times ->
                    new Message(odd.kind(), odd.instance(), odd.subject(), times * odd.value()));
    return Stream.of(messages.stream(), Stream.of(alternatives), multiples)
        .flatMap(some -> some)
        .distinct()
        .toList();
  }

  private NavigableSet<Integer> subjectsOf(Message message) {
    return subjects.computeIfAbsent(
        new Topic(message.instance(), message.kind().hasValue()),
        topic -> new TreeSet<>(strangers));
  }

  private List<Double> valuesOf(Message message) {
    return values.computeIfAbsent(message.instance(), instance -> new ArrayList<>());
  }
}

package dev.stepwise.byzantine;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The thresholds that stand for f+1 and n-f. Faulty nodes are less than a third of those that a
 * node has heard of, and two thirds for one node hold a third of correct ones for every other.
 */
final class Quorums {
  static final String CREDIT = "Khanchandani and Wattenhofer, IPDPS 2021";

  private Quorums() {}

  static boolean isThird(int count, int known) {
    return 3 * count >= known;
  }

  static boolean isTwoThirds(int count, int known) {
    return 3 * count >= 2 * known;
  }

  /** Returns the commonest of some votes with its count, or null if there are none. */
  static Map.@Nullable Entry<Double, Long> commonest(DoubleStream votes) {
    return votes
        .boxed()
        .collect(Collectors.groupingBy(vote -> vote, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .orElse(null);
  }

  static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a value must be finite, and is " + value);
    }
    return value;
  }
}

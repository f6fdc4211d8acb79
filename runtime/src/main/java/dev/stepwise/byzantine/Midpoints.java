package dev.stepwise.byzantine;

import dev.stepwise.internal.support.Require;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node of approximate agreement, which is present for some rounds. In each it drops the lowest
 * and the highest third of the values, and moves to the middle of the rest. The median of the
 * correct values is never dropped, so their spread halves.
 */
final class Midpoints implements Node<List<Double>> {
  private static final Kind VALUE = new Kind("value", false, true);

  private final int absent;
  private final int rounds;
  private final List<Double> outputs = new ArrayList<>();
  private double value;

  Midpoints(double input, int absent, int rounds) {
    value = Quorums.finite(input);
    this.absent = Require.within(absent, 0, Short.MAX_VALUE, "the rounds before a node joins");
    this.rounds = Require.within(rounds, 1, Short.MAX_VALUE, "the number of rounds");
  }

  @Override
  public @Nullable List<Double> round(int round, Inbox received, Outbox sending) {
    if (round > absent + 1) {
      double[] values =
          received.senders().stream()
              .mapToDouble(sender -> received.value(sender, VALUE, 0, Double.NaN))
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      double low = values[values.length / 3];
      double high = values[values.length - 1 - values.length / 3];
      value = Math.max(low, Math.min(high, low / 2 + high / 2));
      outputs.add(value);
    }
    if (outputs.size() == rounds) {
      return List.copyOf(outputs);
    } else if (round > absent) {
      sending.send(VALUE, 0, value);
    }
    return null;
  }
}

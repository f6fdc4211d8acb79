package dev.stepwise.queue;

import dev.stepwise.internal.support.Require;
import dev.stepwise.register.RegisterFactory;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The counting set of some processes: a leaf for one, and for more a node that merges the
 * insertions of its two halves in batches.
 */
interface CountingTree<T> {
  long insert(int process, T element);

  @Nullable T remove(int process, long rank);

  long total();

  /**
   * Builds the tree of all processes.
   *
   * @param spacing gives, for a node with so many processes, how far apart a batch is written in
   *     its logs
   */
  static <T> CountingTree<T> of(int processes, IntUnaryOperator spacing, RegisterFactory base) {
    Supplier<BatchLog> logs = () -> new BatchLog(processes, base);
    return between(
        0,
        Require.within(processes, 1, Integer.MAX_VALUE, "the number of processes"),
        spacing,
        logs);
  }

  private static <T> CountingTree<T> between(
      int first, int end, IntUnaryOperator spacing, Supplier<BatchLog> logs) {
    if (end - first == 1) {
      return new CountingLeaf<>();
    }
    int middle = (first + end) >>> 1;
    return new CountingNode<>(
        between(first, middle, spacing, logs),
        middle,
        between(middle, end, spacing, logs),
        spacing.applyAsInt(end - first),
        logs);
  }
}

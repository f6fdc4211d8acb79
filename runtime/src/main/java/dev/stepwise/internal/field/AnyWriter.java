package dev.stepwise.internal.field;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets any process write any component on top of a single-writer snapshot.
 *
 * <p>Each process keeps a row with its own last write to each component. A write scans the rows and
 * takes a number above all that it sees for its component, and a component's value is the write
 * that is last by number and process. A write that is outranked when it lands is linearized just
 * before the write that outranks it, which landed after its scan.
 */
final class AnyWriter {
  private static final class Row {
    final long[] numbers;
    final @Nullable Object[] values;

    Row(long[] numbers, @Nullable Object[] values) {
      this.numbers = numbers;
      this.values = values;
    }
  }

  private final Row initial;

  AnyWriter(List<@Nullable Object> values) {
    initial = new Row(new long[values.size()], values.toArray());
  }

  /** Returns the rows of processes that have written nothing. */
  List<@Nullable Object> blank(int processes) {
    return Collections.nCopies(processes, initial);
  }

  /** Returns the process's next row. */
  Object write(List<@Nullable Object> rows, int process, int component, @Nullable Object value) {
    Row own = row(rows, process);
    Row next = new Row(own.numbers.clone(), own.values.clone());
    next.numbers[component] = latest(rows, component).numbers[component] + 1;
    next.values[component] = value;
    return next;
  }

  List<@Nullable Object> values(List<@Nullable Object> rows) {
    @Nullable Object[] values = new Object[initial.values.length];
    Arrays.setAll(values, component -> latest(rows, component).values[component]);
    return Arrays.asList(values);
  }

  private static Row latest(List<@Nullable Object> rows, int component) {
    Row latest = row(rows, 0);
    for (int process = 1; process < rows.size(); process++) {
      if (row(rows, process).numbers[component] >= latest.numbers[component]) {
        latest = row(rows, process);
      }
    }
    return latest;
  }

  private static Row row(List<@Nullable Object> rows, int process) {
    return (Row) requireNonNull(rows.get(process));
  }
}

package dev.stepwise.universal;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.memory.Chain;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A place between two rounds, with what has been decided up to it. */
final class Position<T> {
  final Chain<Round<T>> next;

  /** The entry just before it, or null at the start. */
  final @Nullable T last;

  /** By process: the number of its latest request in the log. */
  private final long[] numbers;

  Position(int processes, Chain<Round<T>> first) {
    this(first, null, new long[processes]);
  }

  private Position(Chain<Round<T>> next, @Nullable T last, long[] numbers) {
    this.next = next;
    this.last = last;
    this.numbers = numbers;
  }

  Round.Request<T> request(int process, T entry) {
    return new Round.Request<>(process, numbers[process] + 1, requireNonNull(entry));
  }

  boolean includes(Round.Request<T> request) {
    return numbers[request.process()] >= request.number();
  }

  /** Returns those of the published requests that are not in the log up to here. */
  List<Round.Request<T>> missing(List<Round.@Nullable Request<T>> published) {
    List<Round.Request<T>> missing = new ArrayList<>();
    for (Round.Request<T> request : published) {
      if (request != null && !includes(request)) {
        missing.add(request);
      }
    }
    return missing;
  }

  /**
   * Proposes a batch, which is not empty, and returns the position after the one that is decided.
   */
  Position<T> advance(int process, List<Round.Request<T>> batch) {
    long[] after = numbers.clone();
    T entry = last;
    for (Round.Request<T> request : next.value.agree(process, batch)) {
      after[request.process()] = request.number();
      entry = request.entry();
    }
    return new Position<>(next.next(), entry, after);
  }
}

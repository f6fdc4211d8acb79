package dev.stepwise.internal.explain;

import dev.stepwise.internal.decide.Decision;
import dev.stepwise.internal.history.History;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Why a history fails.
 *
 * @param core a part of the history that fails on its own, and so makes the whole fail
 * @param failure what the judge says of that part
 */
public record Explanation(History core, Decision.Fails failure) {
  private static final int MAX_SHOWN = 10;

  /** Returns the operations of the core to show: all of a small one, else the nearest few. */
  public List<Integer> shown() {
    if (core.size() <= MAX_SHOWN) {
      return IntStream.range(0, core.size()).boxed().toList();
    }
    return Stream.concat(failure.rivals().stream(), Stream.of(failure.culprit()))
        .distinct()
        .sorted()
        .toList();
  }
}

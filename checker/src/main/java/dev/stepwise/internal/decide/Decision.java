package dev.stepwise.internal.decide;

import dev.stepwise.internal.history.Action;
import java.util.List;

/** What a judge found. Operations are given by their index in the history. */
public sealed interface Decision {
  /**
   * The history meets the condition.
   *
   * @param order a legal order of the operations, if the judge found one
   */
  record Holds(List<Integer> order) implements Decision {}

  /**
   * It does not.
   *
   * @param culprit the first operation, by its end, that cannot be placed
   * @param order the legal order that came closest, if the judge has one
   * @param rivals operations that help to see why, such as one that took the culprit's place
   * @param allowed some answers with which the culprit could have been placed
   */
  record Fails(int culprit, List<Integer> order, List<Integer> rivals, List<Action> allowed)
      implements Decision {}

  /** A limit was reached. The reason says which, how far the judge got and what made it hard. */
  record Undecided(String reason) implements Decision {}
}

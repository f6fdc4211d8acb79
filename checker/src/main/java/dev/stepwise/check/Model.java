package dev.stepwise.check;

import java.util.List;

/**
 * A sequential specification. Its methods may be called from several threads at once.
 *
 * @param <S> its states, which are immutable and have {@code equals} and {@code hashCode}
 */
public interface Model<S> {
  /** Returns the state of a new object. */
  S initial();

  /**
   * Returns the states that a call can lead to: none if it is not possible in this state, and
   * several if the model is nondeterministic. A call that is not answered stands for all of its
   * results.
   */
  List<S> step(S state, Call call);

  /**
   * Tells whether a call leaves every state in which it is possible as it is. Saying so speeds up
   * the search and shortens explanations. Saying so wrongly can give a false alarm.
   */
  default boolean changesNothing(Call call) {
    return false;
  }

  /** Returns some results that the call could have in a state, for explanations. */
  default List<?> results(S state, Call call) {
    return List.of();
  }
}

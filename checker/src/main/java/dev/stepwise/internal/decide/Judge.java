package dev.stepwise.internal.decide;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.History;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A condition on histories, with the moves that cannot turn a passing history into a failing one.
 */
public interface Judge {
  /** Returns the adjective for a history that passes, such as "linearizable". */
  String condition();

  Decision decide(History history, Limits limits);

  /** Tells whether an operation can be dropped on its own. */
  boolean canDrop(Action action);

  /** As {@link Specification#valuesOf}. */
  @Nullable List<?> valuesOf(Action action);
}

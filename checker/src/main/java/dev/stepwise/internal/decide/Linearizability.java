package dev.stepwise.internal.decide;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.History;
import dev.stepwise.internal.model.Specification;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Linearizability with respect to a specification (Herlihy and Wing, TOPLAS 1990). */
public record Linearizability(Specification<?> specification) implements Judge {
  @Override
  public String condition() {
    return "linearizable";
  }

  @Override
  public Decision decide(History history, Limits limits) {
    return Search.run(specification, history, limits);
  }

  @Override
  public boolean canDrop(Action action) {
    return specification.changesNothing(action);
  }

  @Override
  public @Nullable List<?> valuesOf(Action action) {
    return specification.valuesOf(action);
  }
}

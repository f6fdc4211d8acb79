package dev.stepwise.internal.decide;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.History;
import dev.stepwise.internal.history.Special;
import dev.stepwise.internal.model.BuiltIn;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Linearizability by its definition: it tries every order. */
final class BruteForce {
  private BruteForce() {}

  static boolean isLinearizable(BuiltIn model, History history) {
    return extend(model, history, new boolean[history.size()], Reference.initial(model));
  }

  private static boolean extend(
      BuiltIn model, History history, boolean[] placed, List<Object> state) {
    int firstEnd = History.PENDING;
    for (int i = 0; i < placed.length; i++) {
      firstEnd = placed[i] ? firstEnd : Math.min(firstEnd, history.end(i));
    }
    boolean found = firstEnd == History.PENDING;
    for (int i = 0; i < placed.length && !found; i++) {
      if (!placed[i] && history.start(i) < firstEnd) {
        Action action = history.action(i);
        List<Object> next = new ArrayList<>(state);
        Object result = Reference.apply(model, next, action);
        placed[i] = true;
        found =
            (!action.isAnswered()
                    || result == Special.VOID
                    || Objects.equals(result, action.result()))
                && extend(model, history, placed, next);
        placed[i] = false;
      }
    }
    return found;
  }
}

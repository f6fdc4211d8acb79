package dev.stepwise.internal.replay;

import dev.stepwise.internal.decide.Trial;
import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.run.RecordedObject;
import dev.stepwise.internal.site.OperationSite;
import java.util.function.Function;

/** Judges the objects whose specification is a class. */
public interface ClassJudges {
  /**
   * Returns an object's history with its judge.
   *
   * @throws CannotReplay if its specification class is missing or does not fit
   */
  Trial trial(RecordedObject object, Function<Action, OperationSite> operations);

  /** Tells whether its judges work only on the thread that asks for the check. */
  default boolean needsCallingThread() {
    return false;
  }
}

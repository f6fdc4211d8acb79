package dev.stepwise.internal.explore;

import dev.stepwise.internal.engine.Program;
import dev.stepwise.internal.schedule.Schedule;

/** A program and a schedule that show a violation of some kind. */
record Failure(Program program, String kind, Schedule schedule, int preemptions) {
  /** Fewer switches come first, and then fewer steps. */
  boolean isSimplerThan(Failure other) {
    int more = schedule.moves().size() - other.schedule.moves().size();
    return more < 0 || (more == 0 && steps() < other.steps());
  }

  private int steps() {
    return schedule.moves().stream().mapToInt(Schedule.Move::steps).sum();
  }
}

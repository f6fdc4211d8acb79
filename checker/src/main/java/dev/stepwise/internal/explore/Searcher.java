package dev.stepwise.internal.explore;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.decide.Limits;
import dev.stepwise.internal.engine.Execution;
import dev.stepwise.internal.engine.Lessons;
import dev.stepwise.internal.engine.Places;
import dev.stepwise.internal.engine.Program;
import dev.stepwise.internal.schedule.BoundedPreemptions;
import dev.stepwise.internal.schedule.Causality;
import dev.stepwise.internal.schedule.RandomPriorities;
import dev.stepwise.internal.schedule.Schedule;
import dev.stepwise.internal.schedule.SourceSets;
import dev.stepwise.internal.schedule.Strategy;
import dev.stepwise.internal.schedule.Trace;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Searches the schedules of one program at a time, with the strategies that the options ask for.
 */
final class Searcher {
  private static final int DEFAULT_PREEMPTIONS = 2;
  private static final int RETRIES = 3;
  private static final int WITH_RETRIES = 100;

  final Execution execution;
  final Lessons lessons;
  final Referee referee;

  private final Places places;
  private final Options options;
  private final Limits limits;
  private final Causality causality = new Causality();

  Searcher(
      Execution execution,
      Lessons lessons,
      Referee referee,
      Places places,
      Options options,
      Limits limits) {
    this.execution = execution;
    this.lessons = lessons;
    this.referee = referee;
    this.places = places;
    this.options = options;
    this.limits = limits;
  }

  /**
   * Searches as the user has asked. The budget counts schedules, and limits only what has no other
   * bound.
   */
  Outcome search(Program program, long budget) {
    Outcome outcome = new Outcome();
    long limit = options.schedules == Options.UNSET ? Long.MAX_VALUE : options.schedules;
    switch (options.effectiveSearch()) {
      case AUTO -> {
        exhaust(program, budget, outcome);
        if (outcome.preemptions < 0) {
          iterate(program, Integer.MAX_VALUE, budget, outcome);
        }
        if (outcome.preemptions != Outcome.EXHAUSTIVE) {
          sample(program, budget / 2, outcome);
        }
      }
      case EXHAUSTIVE -> exhaust(program, limit, outcome);
      case BOUNDED ->
          iterate(
              program,
              options.preemptions == Options.UNSET ? DEFAULT_PREEMPTIONS : options.preemptions,
              limit,
              outcome);
      case PCT -> sample(program, budget, outcome);
    }
    return outcome;
  }

  void exhaust(Program program, long budget, Outcome outcome) {
    Supplier<Strategy> whole =
        () ->
            options.reduced
                ? new SourceSets(lessons.shared, true)
                : new BoundedPreemptions(Integer.MAX_VALUE, false);
    // The first schedules keep their retries, so that the report sees some high step counts.
    Strategy ended =
        drive(
            program,
            whole,
            options.reduced ? Math.min(budget, WITH_RETRIES) : budget,
            true,
            outcome);
    if (ended == null && options.reduced) {
      ended = drive(program, () -> new SourceSets(lessons.shared, false), budget, true, outcome);
    }
    if (ended != null) {
      outcome.preemptions = Outcome.EXHAUSTIVE;
    }
  }

  /** Raises the bound on preemptions until the budget is spent, but covers one at least. */
  void iterate(Program program, int most, long budget, Outcome outcome) {
    long start = outcome.schedules;
    for (int bound = 0; bound <= most && !outcome.isSettled(); bound++) {
      int preemptions = bound;
      long left =
          bound <= 1 && most == Integer.MAX_VALUE
              ? 20 * budget
              : budget - (outcome.schedules - start);
      Strategy ended =
          left <= 0
              ? null
              : drive(
                  program,
                  () -> new BoundedPreemptions(preemptions, options.reduced),
                  left,
                  true,
                  outcome);
      if (ended == null) {
        return;
      } else if (!((BoundedPreemptions) ended).wasReached()) {
        outcome.preemptions = Outcome.EXHAUSTIVE;
        return;
      }
      outcome.preemptions = bound;
    }
  }

  void sample(Program program, long budget, Outcome outcome) {
    outcome.random = true;
    drive(program, () -> new RandomPriorities(options.seed), Math.max(1, budget), true, outcome);
  }

  /**
   * Runs a strategy, from its start again whenever something is learned.
   *
   * @param histories false to look only for the faults that an execution shows by itself
   * @return the strategy if it came to its end, and else null
   */
  @Nullable Strategy drive(
      Program program, Supplier<Strategy> make, long budget, boolean histories, Outcome outcome) {
    Strategy strategy = make.get();
    Trace trace = execution.trace();
    int retries = 0;
    for (long runs = 0; runs < budget && !outcome.isSettled(); runs++) {
      if (limits.isPast()) {
        outcome.doubt = Limits.TIME_RAN_OUT;
        break;
      }
      execution.run(program, strategy, null);
      outcome.schedules++;
      boolean learned = causality.compute(trace, lessons.shared);
      Strategy.Divergence divergence = execution.hasLearned() ? null : strategy.divergence(trace);
      if (divergence != null && ++retries > RETRIES) {
        outcome.doubt = describe(divergence);
      } else if (divergence == null && !execution.hasLearned()) {
        note(
            program,
            histories
                ? referee.judge(execution, program, causality)
                : Referee.faultOf(execution, program),
            outcome);
      }
      if (learned || divergence != null || execution.hasLearned()) {
        strategy = make.get();
        runs = -1;
      } else if (!outcome.isSettled() && !strategy.advance(trace, causality)) {
        return strategy;
      }
    }
    return null;
  }

  private void note(Program program, @Nullable Judgement judgement, Outcome outcome) {
    if (judgement != null && judgement.kind() == null) {
      outcome.doubt = judgement.detail();
    } else if (judgement != null) {
      Trace trace = execution.trace();
      Schedule schedule =
          judgement.turns() == null
              ? Schedule.of(trace)
              : Schedule.of(trace, judgement.turns().toIntArray());
      Failure failure =
          new Failure(program, requireNonNull(judgement.kind()), schedule, execution.preemptions());
      Failure known = outcome.failure;
      outcome.failure =
          known == null || (failure.kind().equals(known.kind()) && failure.isSimplerThan(known))
              ? failure
              : known;
    }
  }

  private String describe(Strategy.Divergence divergence) {
    String before = place(divergence.before());
    String now = place(divergence.now());
    return "the code behaves differently when a schedule is repeated: step %d was %s, and is now %s; it may use a clock, a random source or static state that the explorer does not control"
        .formatted(
            divergence.access() + 1,
            before,
            before.equals(now) ? "at the same line but on another object or thread" : now);
  }

  private String place(int point) {
    return point == 0 ? "not made" : "at " + places.point(point).source();
  }
}

package dev.stepwise.internal.explain;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.decide.Decision;
import dev.stepwise.internal.decide.Judge;
import dev.stepwise.internal.decide.Limits;
import dev.stepwise.internal.history.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Shrinks a failing history. Deleting operations can make a correct history fail, so it makes only
 * the moves that its judge declares safe: a prefix, dropping an operation that changes nothing, and
 * dropping all operations on a value. What is left is then a real reason for the failure.
 */
public final class Shrinker {
  private static final int WORK_PER_OPERATION = 200;
  private static final int MIN_WORK = 100_000;

  private final Judge judge;
  private final Limits limits;
  private History core;
  private Decision.Fails failure;

  private Shrinker(Judge judge, History history, Decision.Fails failure, Limits limits) {
    this.judge = judge;
    this.limits = limits;
    this.core = history;
    this.failure = failure;
  }

  /** Shrinks until no move is left, or the limits are reached. */
  public static Explanation explain(
      Judge judge, History history, Decision.Fails failure, Limits limits) {
    Shrinker shrinker = new Shrinker(judge, history, failure, limits);
    int before;
    do {
      before = shrinker.core.size();
      shrinker.cutToShortestPrefix();
      shrinker.dropValues();
      shrinker.dropOperations();
    } while (shrinker.core.size() < before && !limits.isPast());
    return new Explanation(shrinker.core, shrinker.failure);
  }

  /** Returns a history without the operations on some values. */
  public static History withoutValues(Judge judge, History history, Set<?> values) {
    return history.filter(
        i ->
            requireNonNull(judge.valuesOf(history.action(i))).stream().noneMatch(values::contains));
  }

  /** Tells whether dropping values is safe. An operation that ended unanswered could hide one. */
  public static boolean canDropValues(Judge judge, History history) {
    return IntStream.range(0, history.size())
        .allMatch(
            i -> {
              List<?> values = judge.valuesOf(history.action(i));
              return values != null
                  && (!values.isEmpty()
                      || history.isPending(i)
                      || judge.canDrop(history.action(i)));
            });
  }

  /** A cut makes the calls across it pending, so the culprit's own end may not be enough. */
  private void cutToShortestPrefix() {
    History whole = core;
    int culpritEnd = whole.end(failure.culprit());
    int[] ends =
        Arrays.stream(whole.byEnd()).map(whole::end).filter(end -> end >= culpritEnd).toArray();
    int low = 0;
    int high = ends.length;
    for (int stride = 1; low < high && !limits.isPast(); stride *= 2) {
      int probe = high == ends.length ? Math.min(low + stride, high) - 1 : (low + high) >>> 1;
      if (adopt(whole.prefix(ends[probe]), limits)) {
        high = probe;
      } else {
        low = probe + 1;
      }
    }
  }

  private void dropValues() {
    if (canDropValues(judge, core)) {
      Set<Object> values = new LinkedHashSet<>();
      core.actions().forEach(action -> values.addAll(requireNonNull(judge.valuesOf(action))));
      dropInHalves(new ArrayList<>(values), some -> withoutValues(judge, core, some));
    }
  }

  private void dropOperations() {
    List<Object> starts = new ArrayList<>();
    for (int i = 0; i < core.size(); i++) {
      if (judge.canDrop(core.action(i))) {
        starts.add(core.start(i));
      }
    }
    dropInHalves(starts, some -> core.filter(i -> !some.contains(core.start(i))));
  }

  /** Drops as many units as the failure survives: all at once, or else each half in turn. */
  private void dropInHalves(List<Object> units, Function<Set<Object>, History> without) {
    if (units.isEmpty() || limits.isPast()) {
      return;
    }
    History smaller = without.apply(new HashSet<>(units));
    Limits bounded = limits.withWork(MIN_WORK + (long) WORK_PER_OPERATION * smaller.size());
    if (smaller.size() < core.size() && !adopt(smaller, bounded) && units.size() > 1) {
      dropInHalves(units.subList(0, units.size() / 2), without);
      dropInHalves(units.subList(units.size() / 2, units.size()), without);
    }
  }

  private boolean adopt(History candidate, Limits allowed) {
    if (judge.decide(candidate, allowed) instanceof Decision.Fails fails) {
      core = candidate;
      failure = fails;
      return true;
    }
    return false;
  }
}

package dev.stepwise.consensus;

import dev.stepwise.internal.support.Backoff;
import dev.stepwise.internal.support.Require;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.Snapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loop of the one-shot anonymous algorithms, on an array of some length. */
final class Voting<T extends Comparable<? super T>> {
  private final Snapshot<Vote<T>> votes;
  private final int soloPasses;

  Voting(int processes, int length, RegisterFactory base) {
    votes = Vote.array(processes, length, base);
    soloPasses = 2 * length + 1;
  }

  /** Returns the length of the array for at most k decisions. */
  static int length(int processes, int decisions) {
    return processes - Require.within(decisions, 1, processes, "k") + 1;
  }

  /** Backs off once a process has needed more passes than it would alone. */
  static void pause(int pass, int soloPasses) {
    if (pass > soloPasses) {
      Backoff.pause(pass - soloPasses);
    }
  }

  T propose(int process, T value) {
    T decision = null;
    for (int pass = 1; decision == null; pass++) {
      decision = pass(process, value, pass);
    }
    return decision;
  }

  /**
   * Scans the array, and returns the decision if it shows one. Otherwise writes one entry and
   * returns null.
   */
  @Nullable T pass(int process, T value, int number) {
    Vote<T> own = Vote.first(1, value, null);
    List<Vote<T>> view = votes.scan(process);
    Vote<T> first = view.get(0);
    if (first.round() == 0 || first.firstOtherIn(view) >= 0) {
      Vote<T> greatest = own.supremum(view);
      votes.update(process, greatest.firstOtherIn(view), greatest);
    } else if (first.decides()) {
      return first.value();
    } else {
      votes.update(process, 0, first.next());
    }
    pause(number, soloPasses);
    return null;
  }
}

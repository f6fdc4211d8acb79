package dev.stepwise.consensus;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How safe agreement decides, given the views of the proposals that processes have published. */
final class SmallestView {
  private SmallestView() {}

  /**
   * Views are ordered by containment and hold their owners, so none is smaller than one whose
   * members have all published. The decision is the proposal of its first member, or null while
   * there is no such view.
   */
  static <T> @Nullable T decide(List<@Nullable List<@Nullable T>> published) {
    List<@Nullable T> smallest = null;
    for (List<@Nullable T> view : published) {
      if (view != null && (smallest == null || blanks(view) > blanks(smallest))) {
        smallest = view;
      }
    }
    T decision = null;
    for (int member = 0; smallest != null && member < smallest.size(); member++) {
      if (smallest.get(member) != null && published.get(member) == null) {
        return null;
      }
      decision = decision == null ? smallest.get(member) : decision;
    }
    return decision;
  }

  private static int blanks(List<?> view) {
    return Collections.frequency(view, null);
  }
}

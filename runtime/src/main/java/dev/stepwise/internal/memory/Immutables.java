package dev.stepwise.internal.memory;

import dev.stepwise.internal.marker.Unscheduled;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies of lists that nobody changes. Making one takes no steps. */
public final class Immutables {
  private Immutables() {}

  /** Returns a list with one element replaced, or appended if the index is its size. */
  @Unscheduled
  public static <E extends @Nullable Object> List<E> with(List<E> list, int index, E element) {
    List<E> copy = new ArrayList<>(list);
    if (index == list.size()) {
      copy.add(element);
    } else {
      copy.set(index, element);
    }
    return copy;
  }
}

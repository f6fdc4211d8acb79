package dev.stepwise.primitive;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import dev.stepwise.internal.marker.Unscheduled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * An array that is scanned in one step, for studying what is built on a snapshot. It is emulated.
 *
 * @param <T> the type of the elements
 */
@BaseObject
public final class AtomicArray<T> {
  private final Emulated<List<T>> elements;

  /** Creates the array with so many copies of a value. */
  public AtomicArray(int length, T initial) {
    elements = new Emulated<>(List.copyOf(Collections.nCopies(length, initial)));
  }

  /** Replaces an element. */
  @Operation
  public void write(int index, T value) {
    elements.getAndUpdate(before -> with(before, index, value));
  }

  /** Returns all elements, in an unmodifiable list. */
  @Operation
  public List<T> scan() {
    return elements.get();
  }

  @Unscheduled
  private static <T> List<T> with(List<T> before, int index, T value) {
    List<T> after = new ArrayList<>(before);
    after.set(index, value);
    return List.copyOf(after);
  }
}

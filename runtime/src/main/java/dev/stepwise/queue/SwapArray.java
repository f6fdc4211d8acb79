package dev.stepwise.queue;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.memory.Unbounded;
import dev.stepwise.primitive.FetchAndAdd;
import dev.stepwise.primitive.SwapRegister;
import org.jspecify.annotations.Nullable;

/** The array of Herlihy and Wing's queue, with the counter that gives out its slots. */
final class SwapArray<T> {
  private final FetchAndAdd next = new FetchAndAdd();
  private final Unbounded<SwapRegister<T>> slots = new Unbounded<>(SwapRegister::new);

  void append(T element) {
    requireNonNull(element);
    slots.get(next.fetchAndAdd(1)).swap(element);
  }

  /** Empties the slots that are given out, from the first on, until one had an element. */
  @Nullable T sweep() {
    long end = next.read();
    for (long i = 0; i < end; i++) {
      T element = slots.get(i).swap(null);
      if (element != null) {
        return element;
      }
    }
    return null;
  }
}

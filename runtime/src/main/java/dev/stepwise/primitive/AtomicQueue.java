package dev.stepwise.primitive;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A queue whose operations take one step. It is emulated by copying, and so suits a few elements.
 *
 * @param <T> the type of the elements
 */
@BaseObject
public final class AtomicQueue<T> {
  private final Emulated<List<T>> elements;

  /** Creates the queue, with its head first. */
  public AtomicQueue(List<T> initial) {
    elements = new Emulated<>(List.copyOf(initial));
  }

  /** Adds an element at the tail. */
  @Operation
  public void enqueue(T element) {
    elements.getAndUpdate(before -> Stream.concat(before.stream(), Stream.of(element)).toList());
  }

  /** Removes the head and returns it, or returns null if there is none. */
  @Operation
  public @Nullable T dequeue() {
    return head(elements.getAndUpdate(before -> before.stream().skip(1).toList()));
  }

  /** Returns the head, or null. */
  @Operation
  public @Nullable T peek() {
    return head(elements.get());
  }

  private @Nullable T head(List<T> all) {
    return all.isEmpty() ? null : all.get(0);
  }
}

package dev.stepwise.samples;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free stack (Treiber, Systems Programming: Coping with Parallelism, 1986). A node is never
 * reused, so a successful compare-and-set proves that the top has not changed.
 */
@Shared(model = "stack")
public final class TreiberStack {
  private record Node(int value, @Nullable Node next) {}

  private final AtomicReference<@Nullable Node> top = new AtomicReference<>();

  @Operation(progress = Progress.LOCK_FREE)
  public void push(int value) {
    while (true) {
      Node first = top.get();
      if (top.compareAndSet(first, new Node(value, first))) { // linearizes
        return;
      }
    }
  }

  @Operation(progress = Progress.LOCK_FREE)
  public @Nullable Integer pop() {
    while (true) {
      Node first = top.get(); // linearizes if the stack is empty
      if (first == null) {
        return null;
      } else if (top.compareAndSet(first, first.next())) { // linearizes
        return first.value();
      }
    }
  }
}

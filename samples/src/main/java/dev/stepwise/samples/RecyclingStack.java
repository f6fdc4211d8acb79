package dev.stepwise.samples;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Treiber's stack with a spare node, and wrong: a pop that is held up finds the same node on top
 * after it has been popped and pushed again, and installs a stale successor. That is the ABA
 * problem.
 */
@Shared(model = "stack")
public final class RecyclingStack {
  private static final class Node {
    volatile int value;
    volatile @Nullable Node next;
  }

  private final AtomicReference<@Nullable Node> top = new AtomicReference<>();
  private final AtomicReference<@Nullable Node> spare = new AtomicReference<>();

  @Operation
  public void push(int value) {
    Node reused = spare.getAndSet(null);
    Node node = reused == null ? new Node() : reused;
    node.value = value;
    Node first;
    do {
      first = top.get();
      node.next = first;
    } while (!top.compareAndSet(first, node));
  }

  @Operation
  public @Nullable Integer pop() {
    while (true) {
      Node first = top.get();
      if (first == null) {
        return null;
      } else if (top.compareAndSet(first, first.next)) {
        int value = first.value;
        spare.compareAndSet(null, first);
        return value;
      }
    }
  }
}

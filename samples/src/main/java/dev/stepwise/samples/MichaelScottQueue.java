package dev.stepwise.samples;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free queue (Michael and Scott, PODC 1996). The head is a dummy node. The tail lags by one
 * node at most, and whoever sees that moves it on. With a garbage collector the paper's second
 * reads of the head and the tail are not needed.
 */
@Shared(model = "queue")
public final class MichaelScottQueue {
  private record Node(int value, AtomicReference<@Nullable Node> next) {
    Node(int value) {
      this(value, new AtomicReference<>());
    }
  }

  private final AtomicReference<Node> head = new AtomicReference<>(new Node(0));
  private final AtomicReference<Node> tail = new AtomicReference<>(head.get());

  @Operation(progress = Progress.LOCK_FREE)
  public void enqueue(int value) {
    Node node = new Node(value);
    while (true) {
      Node last = requireNonNull(tail.get());
      Node next = last.next().get();
      if (next != null) {
        tail.compareAndSet(last, next);
      } else if (last.next().compareAndSet(null, node)) { // linearizes
        tail.compareAndSet(last, node);
        return;
      }
    }
  }

  @Operation(progress = Progress.LOCK_FREE)
  @SuppressWarnings("ReferenceEquality") // It asks whether they are one node.
  public @Nullable Integer dequeue() {
    while (true) {
      Node first = requireNonNull(head.get());
      Node next = first.next().get(); // linearizes if the queue is empty
      if (next == null) {
        return null;
      } else if (first == tail.get()) {
        tail.compareAndSet(first, next);
      } else if (head.compareAndSet(first, next)) { // linearizes
        return next.value();
      }
    }
  }
}

package dev.stepwise.samples;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.universal.Universal;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A wait-free queue, which is the JDK's sequential one behind the universal construction. */
@Shared(model = "queue")
public final class UniversalQueue {
  private final Queue<Integer> queue = Universal.of(Queue.class, ArrayDeque::new, 4);

  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public boolean offer(int element) {
    return queue.offer(element);
  }

  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public @Nullable Integer poll() {
    return queue.poll();
  }
}

package dev.stepwise.samples;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import java.util.concurrent.atomic.AtomicBoolean;

/** A counter behind a test-and-set lock. It is linearizable. */
@Shared(model = "counter")
public class SpinLockCounter {
  private final AtomicBoolean held = new AtomicBoolean();
  private int count;

  @Operation
  public int incrementAndGet() {
    while (held.getAndSet(true)) {
      Thread.onSpinWait();
    }
    int next = ++count;
    held.set(false);
    return next;
  }

  /**
   * The same counter with a wrong claim: it uses no monitor, but a paused holder stops all others.
   */
  public static final class ClaimedLockFree extends SpinLockCounter {
    @Override
    @Operation(progress = Progress.LOCK_FREE)
    public int incrementAndGet() {
      return super.incrementAndGet();
    }
  }
}

package dev.stepwise.internal.support;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Randomised exponential back-off, which lets an obstruction-free algorithm run alone. */
public final class Backoff {
  private static final int SPINNING_ATTEMPTS = 6;
  private static final int MAX_DOUBLINGS = 14;

  private Backoff() {}

  /** Waits for a random time that doubles with the failed attempts, up to about 16 ms. */
  public static void pause(int failedAttempts) {
    int limit = 1 << Math.min(failedAttempts, MAX_DOUBLINGS);
    int units = ThreadLocalRandom.current().nextInt(limit);
    if (failedAttempts > SPINNING_ATTEMPTS) {
      LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(units));
      return;
    }
    for (int i = 0; i < units; i++) {
      Thread.onSpinWait();
    }
  }

  /** Lets the thread run that this one is waiting for. */
  @SuppressWarnings("ThreadPriorityCheck") // There may be more threads than cores.
  public static void giveWay() {
    Thread.yield();
  }
}

package dev.stepwise.it.programs;

import dev.stepwise.samples.Threads;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;

/**
 * Holds two threads inside an operation at once. On any other thread, as in a replay, it does
 * nothing.
 */
final class Meeting {
  private static final ThreadLocal<CountDownLatch> BOTH = new ThreadLocal<>();

  private Meeting() {}

  static void hold(Callable<?> operation) throws Exception {
    CountDownLatch both = new CountDownLatch(2);
    Threads.run(
        "guest",
        2,
        thread -> {
          BOTH.set(both);
          try {
            operation.call();
          } catch (IllegalStateException turnedAway) {
            both.countDown();
          }
        });
  }

  static void attend() throws InterruptedException {
    CountDownLatch both = BOTH.get();
    if (both != null) {
      both.countDown();
      both.await();
    }
  }
}

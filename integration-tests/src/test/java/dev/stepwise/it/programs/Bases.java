package dev.stepwise.it.programs;

import java.util.concurrent.atomic.AtomicLong;

/** Classes without annotations, outside the nest of those that use them. */
final class Bases {
  private Bases() {}

  static class Counting {
    private final AtomicLong count = new AtomicLong();

    public long incrementAndGet() {
      return count.incrementAndGet();
    }
  }

  static class Constant {
    public long incrementAndGet() {
      return 7;
    }
  }

  static long now() {
    return System.nanoTime();
  }
}

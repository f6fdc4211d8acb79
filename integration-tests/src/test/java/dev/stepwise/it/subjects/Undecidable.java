package dev.stepwise.it.subjects;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import java.io.OutputStream;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Classes on which the explorer can prove nothing. */
public final class Undecidable {
  private Undecidable() {}

  /** What it does depends on state that outlives an execution, in a class that is not seen. */
  public static final class Drifting {
    private static final StringBuilder LOG = new StringBuilder();
    private final AtomicInteger count = new AtomicInteger();
    private volatile int extra;

    @Operation
    public int next() {
      if (LOG.append('x').length() % 3 == 0) {
        extra = 1;
      }
      return count.incrementAndGet() + 0 * extra;
    }
  }

  public static final class Dice {
    @Operation
    public int roll() {
      return ThreadLocalRandom.current().nextInt(1_000);
    }
  }

  public static final class PerThread {
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<int[]> count = ThreadLocal.withInitial(() -> new int[1]);

    @Operation
    public int next() {
      return ++count.get()[0];
    }
  }

  /** Its claim is false, but its count never repeats. */
  public static final class EverGrowing {
    private final AtomicLong count = new AtomicLong();

    @Operation(progress = Progress.WAIT_FREE)
    public long next() {
      return count.updateAndGet(n -> n + 1);
    }
  }

  public static final class CountingClaim extends Correct.CountingSpinner {
    @Override
    @Operation(progress = Progress.LOCK_FREE)
    public int next() {
      return super.next();
    }
  }

  public static final class CommonPool {
    @Operation
    public int compute() {
      return java.util.concurrent.ForkJoinPool.commonPool().submit(() -> 1).join();
    }
  }

  /** The stream holds a lock that the scheduler does not see while it calls back. */
  public static final class HiddenLock {
    private volatile int written;
    private final java.io.PrintStream out =
        new java.io.PrintStream(
            new OutputStream() {
              @Override
              public void write(int value) {
                int before = written;
                written = before + value;
              }
            });

    @Operation
    public void log() {
      out.write(1);
    }
  }

  public static final class Handing {
    @Operation
    public Object make() {
      return new Object();
    }
  }
}

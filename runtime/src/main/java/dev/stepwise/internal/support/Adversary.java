package dev.stepwise.internal.support;

import java.util.concurrent.ThreadLocalRandom;

/** What is left to chance in a real run. The explorer answers these calls itself. */
public final class Adversary {
  private static final int CALLS_PER_FAILURE = 16;
  private static final long NANOS_OF_PATIENCE = 20_000;

  private Adversary() {}

  /** Returns any number from 0 up to a limit, which is excluded. */
  public static int choose(int limit) {
    return ThreadLocalRandom.current().nextInt(limit);
  }

  /** Tells whether a call on a faulty base object fails. */
  public static boolean fails() {
    return choose(CALLS_PER_FAILURE) == 0;
  }

  /** Starts or ends some accesses that stand for one step of a primitive. */
  public static void indivisible(boolean starts) {}

  /** Returns the number that this thread always has among so many processes, or -1 for none. */
  public static int seat(int processes) {
    return -1;
  }

  /** Returns the processes that the explorer has crashed, as bits. */
  public static int crashed() {
    return 0;
  }

  /** Returns a time for {@link #hasOutwaited}. */
  public static long now() {
    return System.nanoTime();
  }

  /**
   * Tells whether a wait for another process's next move is over, whose length is its patience. The
   * explorer bounds the ratio of speeds: a wait with enough patience outlasts only a crashed
   * process.
   */
  public static boolean hasOutwaited(int other, long patience, long since) {
    return System.nanoTime() - since > patience * NANOS_OF_PATIENCE;
  }
}

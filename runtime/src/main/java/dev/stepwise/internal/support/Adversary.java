package dev.stepwise.internal.support;

import java.util.concurrent.ThreadLocalRandom;

/** What is left to chance in a real run. The explorer answers these calls itself. */
public final class Adversary {
  private static final int CALLS_PER_FAILURE = 16;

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
}

package dev.stepwise.internal.support;

import java.util.concurrent.ThreadLocalRandom;

/** What is left to chance in a real run. The explorer answers these calls itself. */
public final class Adversary {
  private Adversary() {}

  /** Returns any number from 0 up to a limit, which is excluded. */
  public static int choose(int limit) {
    return ThreadLocalRandom.current().nextInt(limit);
  }

  /** Returns the number that this thread always has among so many processes, or -1 for none. */
  public static int seat(int processes) {
    return -1;
  }
}

package dev.stepwise.internal.schedule;

import java.util.SplittableRandom;

/**
 * Crashes about one thread in a run, anywhere in it, and none in about a third of the runs. It
 * learns from the earlier ones how often a run offers a crash.
 */
public final class CrashDice {
  private final SplittableRandom random;
  private int offers;
  private int expected;

  public CrashDice(SplittableRandom random) {
    this.random = random;
  }

  /** Tells whether to take an offer. The first run only counts them. */
  public boolean roll() {
    offers++;
    return expected > 0 && random.nextInt(expected + 1) == 0;
  }

  public void nextRun() {
    expected = Math.max(offers, expected - expected / 8);
    offers = 0;
  }
}

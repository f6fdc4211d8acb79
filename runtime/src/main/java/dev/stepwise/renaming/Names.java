package dev.stepwise.renaming;

/** The precondition of renaming. */
final class Names {
  private Names() {}

  static void requireDistinct(long own, long other) {
    if (own == other) {
      throw new IllegalArgumentException("two processes have the name " + own);
    }
  }
}

package dev.stepwise.internal.history;

import java.util.Arrays;

/**
 * Sorts numbers that pack a key above an index, in a few linear passes over the key's bits alone.
 */
public final class Radix {
  private static final int DIGIT = 11;
  private static final int SMALL = 1 << DIGIT;

  private Radix() {}

  /** Returns the numbers, none of them negative, sorted by their bits from {@code lowest} up. */
  public static long[] sort(long[] numbers, int lowest) {
    if (numbers.length < SMALL) {
      Arrays.sort(numbers);
      return numbers;
    }
    long all = 0;
    for (long number : numbers) {
      all |= number;
    }
    long[] from = numbers;
    long[] to = new long[numbers.length];
    for (int shift = lowest; shift < Long.SIZE && all >>> shift != 0; shift += DIGIT) {
      scatter(from, to, shift, starts(from, shift));
      long[] sorted = to;
      to = from;
      from = sorted;
    }
    return from;
  }

  private static int[] starts(long[] numbers, int shift) {
    int[] starts = new int[SMALL + 1];
    for (long number : numbers) {
      starts[((int) (number >>> shift) & (SMALL - 1)) + 1]++;
    }
    for (int digit = 0; digit < SMALL; digit++) {
      starts[digit + 1] += starts[digit];
    }
    return starts;
  }

  private static void scatter(long[] from, long[] to, int shift, int[] starts) {
    for (long number : from) {
      to[starts[(int) (number >>> shift) & (SMALL - 1)]++] = number;
    }
  }
}

package dev.stepwise.internal.support;

/**
 * Evaluates a bound: whole numbers, {@code + - *}, parentheses, {@code log(..)} to base 2 rounded
 * up, and {@code sqrt(..)} rounded down. The letter n is the number of processes, and any other
 * letter the algorithm's first parameter.
 */
public final class Formula {
  private final String text;
  private final int[] numbers;
  private int position;
  private boolean known = true;

  private Formula(String text, int[] numbers) {
    this.text = text.replace(" ", "");
    this.numbers = numbers;
  }

  /**
   * Returns the formula's value, or -1 if it is empty or needs a number that is not given.
   *
   * @param numbers the number of processes, and then the parameters
   * @throws IllegalArgumentException if it is malformed
   */
  public static long evaluate(String text, int... numbers) {
    if (text.isEmpty()) {
      return -1;
    }
    Formula formula = new Formula(text, numbers);
    long value = formula.sum();
    formula.require(formula.position == formula.text.length());
    return formula.known ? value : -1;
  }

  private long sum() {
    long value = product();
    while (true) {
      if (take("+")) {
        value += product();
      } else if (take("-")) {
        value -= product();
      } else {
        return value;
      }
    }
  }

  private long product() {
    long value = factor();
    while (take("*")) {
      value *= factor();
    }
    return value;
  }

  private long factor() {
    if (take("log(")) {
      return (long) Long.SIZE - Long.numberOfLeadingZeros(Math.max(0, enclosed() - 1));
    } else if (take("sqrt(")) {
      return (long) Math.sqrt((double) enclosed());
    } else if (take("(")) {
      return enclosed();
    } else if (position < text.length() && Character.isLowerCase(text.charAt(position))) {
      int index = text.charAt(position++) == 'n' ? 0 : 1;
      known &= index < numbers.length;
      return known ? numbers[index] : 0;
    }
    int start = position;
    while (position < text.length() && Character.isDigit(text.charAt(position))) {
      position++;
    }
    require(position > start);
    return Long.parseLong(text, start, position, 10);
  }

  private long enclosed() {
    long value = sum();
    require(take(")"));
    return value;
  }

  private boolean take(String expected) {
    boolean found = text.startsWith(expected, position);
    position += found ? expected.length() : 0;
    return found;
  }

  private void require(boolean wellFormed) {
    if (!wellFormed) {
      throw new IllegalArgumentException(
          "the step bound \""
              + text
              + "\" is not made of numbers, letters, + - *, parentheses, log and sqrt");
    }
  }
}

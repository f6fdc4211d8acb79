package dev.stepwise.internal.support;

/** Evaluates a step bound: whole numbers, {@code n}, {@code + - *} and parentheses. */
public final class Formula {
  private final String text;
  private final long n;
  private int position;

  private Formula(String text, long n) {
    this.text = text.replace(" ", "");
    this.n = n;
  }

  /** Returns the formula's value, or throws {@link IllegalArgumentException} if it is malformed. */
  public static long evaluate(String text, long n) {
    Formula formula = new Formula(text, n);
    long value = formula.sum();
    formula.require(formula.position == formula.text.length());
    return value;
  }

  private long sum() {
    long value = product();
    while (true) {
      if (take('+')) {
        value += product();
      } else if (take('-')) {
        value -= product();
      } else {
        return value;
      }
    }
  }

  private long product() {
    long value = factor();
    while (take('*')) {
      value *= factor();
    }
    return value;
  }

  private long factor() {
    if (take('n')) {
      return n;
    }
    if (take('(')) {
      long value = sum();
      require(take(')'));
      return value;
    }
    int start = position;
    while (position < text.length() && Character.isDigit(text.charAt(position))) {
      position++;
    }
    require(position > start);
    return Long.parseLong(text, start, position, 10);
  }

  private boolean take(char expected) {
    boolean found = position < text.length() && text.charAt(position) == expected;
    if (found) {
      position++;
    }
    return found;
  }

  private void require(boolean wellFormed) {
    if (!wellFormed) {
      throw new IllegalArgumentException(
          "the step bound \"" + text + "\" is not made of numbers, n, + - * and parentheses");
    }
  }
}

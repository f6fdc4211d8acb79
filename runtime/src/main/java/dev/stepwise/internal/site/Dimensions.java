package dev.stepwise.internal.site;

import dev.stepwise.internal.support.Formula;
import java.util.Arrays;
import java.util.List;

/**
 * The numbers that an object's bounds depend on: its processes, and then an algorithm's parameters.
 */
public final class Dimensions {
  public static final Dimensions UNKNOWN = new Dimensions();

  /** Evaluates an operation's bound. It remembers the last value, since most objects are alike. */
  public static final class Bounds {
    private final String formula;
    private Dimensions last = UNKNOWN;
    private long value;

    public Bounds(OperationSite site) {
      formula = site.bound();
      value = Formula.evaluate(formula);
    }

    /** Returns the bound, or -1 if there is none or it is not known. */
    public long at(Dimensions dimensions) {
      if (dimensions != last && !Arrays.equals(dimensions.numbers, last.numbers)) {
        value = Formula.evaluate(formula, dimensions.numbers);
        last = dimensions;
      }
      return value;
    }
  }

  private final int[] numbers;

  private Dimensions(int... numbers) {
    this.numbers = numbers;
  }

  /** Those of an algorithm are the arguments of its constructor whose type is int. */
  public static Dimensions of(ClassSite site, List<?> arguments) {
    if (site.role() != Role.CONSTRUCTION) {
      return new Dimensions(site.processes());
    }
    String descriptor = site.descriptor();
    int[] numbers = new int[arguments.size()];
    int count = 0;
    for (int i = 0, at = 1; i < numbers.length && at > 0 && at < descriptor.length(); i++) {
      if (descriptor.charAt(at) == 'I' && arguments.get(i) instanceof Integer number) {
        numbers[count++] = number;
      }
      while (at + 1 < descriptor.length() && descriptor.charAt(at) == '[') {
        at++;
      }
      at = descriptor.charAt(at) == 'L' ? descriptor.indexOf(';', at) + 1 : at + 1;
    }
    return descriptor.startsWith("(I") ? new Dimensions(Arrays.copyOf(numbers, count)) : UNKNOWN;
  }

  public int[] numbers() {
    return numbers.clone();
  }
}

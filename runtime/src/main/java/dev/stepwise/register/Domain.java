package dev.stepwise.register;

import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.support.Require;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Numbers the values of a bounded register from 0. Its initial value tells their type. */
record Domain<T>(List<T> values) {
  /** The most values that a register of bits may have. */
  private static final int MAX_RANGE = 1 << 16;

  /** Whole numbers go from 0 up to the range, which is excluded. */
  @SuppressWarnings("unchecked") // All have the class of the initial value.
  @Unscheduled
  static <T> Domain<T> of(T initial, int range) {
    Stream<Integer> numbers =
        IntStream.range(0, Require.within(range, 2, MAX_RANGE, "the range")).boxed();
    List<?> values;
    if (initial instanceof Boolean) {
      values = List.of(false, true);
    } else if (initial instanceof Enum<?> constant) {
      values = List.of(constant.getDeclaringClass().getEnumConstants());
      Require.within(values.size(), 1, range, "the number of constants");
    } else if (initial instanceof Integer || initial instanceof Long) {
      values = initial instanceof Long ? numbers.map(Long::valueOf).toList() : numbers.toList();
    } else {
      throw new IllegalArgumentException(
          "a register of bits starts with a boolean, an enum constant, an int or a long, not with "
              + initial);
    }
    return new Domain<>((List<T>) values);
  }

  int size() {
    return values.size();
  }

  @SuppressWarnings("EnumOrdinal") // It is the constant's place among the values.
  int number(T value) {
    long number =
        value instanceof Enum<?> constant
            ? constant.ordinal()
            : value instanceof Boolean bit ? (bit ? 1 : 0) : ((Number) value).longValue();
    return Require.within(number, 0, size() - 1, "the value");
  }

  T value(int number) {
    return values.get(number);
  }
}

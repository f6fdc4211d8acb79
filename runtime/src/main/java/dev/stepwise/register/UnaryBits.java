package dev.stepwise.register;

import dev.stepwise.internal.support.SoleProcess;
import java.util.ArrayList;
import java.util.List;

/** One bit for each value. The lowest that is set tells the register's value. */
final class UnaryBits<T> {
  private final SoleProcess writer = new SoleProcess("writer");
  private final List<Register<Boolean>> bits = new ArrayList<>();
  final Domain<T> domain;

  UnaryBits(int processes, T initial, int range, RegisterFactory base) {
    domain = Domain.of(initial, range);
    int set = domain.number(initial);
    for (int i = 0; i < domain.size(); i++) {
      bits.add(base.create(processes, i == set));
    }
  }

  /** Sets the value's bit, and then clears downwards, against the direction of the readers. */
  void write(int process, T value) {
    writer.check(process);
    int number = domain.number(value);
    bits.get(number).write(process, true);
    for (int i = number - 1; i >= 0; i--) {
      bits.get(i).write(process, false);
    }
  }

  /** A bit is cleared only after a higher one is set, so the search ends within the array. */
  int firstSet(int process) {
    int i = 0;
    while (!isSet(process, i)) {
      i++;
    }
    return i;
  }

  boolean isSet(int process, int index) {
    return bits.get(index).read(process);
  }
}

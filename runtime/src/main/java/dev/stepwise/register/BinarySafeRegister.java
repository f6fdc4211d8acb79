package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.support.SoleProcess;
import java.util.ArrayList;
import java.util.List;

/**
 * A safe register of b values, from log b safe bits that hold the value in binary (Lamport, On
 * Interprocess Communication, 1986). Any mixture of bits must be a value, so b is a power of two.
 *
 * @param <T> the type of the value: {@code Boolean}, an enum, {@code Integer} or {@code Long}
 */
@Algorithm(
    id = "binary-safe",
    credit = "Lamport, Distributed Computing 1986",
    parameters = "b=16",
    consistency = Consistency.SAFE,
    sharing = Sharing.SINGLE_WRITER,
    range = Range.SMALL,
    baseConsistency = Consistency.SAFE,
    baseSharing = Sharing.SINGLE_WRITER,
    baseRange = Range.BIT,
    registers = "log(b)")
public final class BinarySafeRegister<T> implements Register<T> {
  private final SoleProcess writer = new SoleProcess("writer");
  private final List<Register<Boolean>> bits = new ArrayList<>();
  private final Domain<T> domain;

  /** Creates the register. Numbers go from 0 up to the range b, which is excluded. */
  public BinarySafeRegister(int processes, T initial, int range, RegisterFactory base) {
    domain = Domain.of(initial, range);
    if (Integer.bitCount(domain.size()) != 1) {
      throw new IllegalArgumentException(
          "the number of values must be a power of two, and is " + domain.size());
    }
    for (int weight = 1; weight < domain.size(); weight *= 2) {
      bits.add(base.create(processes, (domain.number(initial) & weight) != 0));
    }
  }

  @Override
  @Bound("log(b)")
  @Operation(progress = Progress.WAIT_FREE)
  public T read(int process) {
    int number = 0;
    for (int i = 0; i < bits.size(); i++) {
      number |= bits.get(i).read(process) ? 1 << i : 0;
    }
    return domain.value(number);
  }

  @Override
  @Bound("log(b)")
  @Operation(progress = Progress.WAIT_FREE)
  public void write(int process, T value) {
    writer.check(process);
    int number = domain.number(value);
    for (int i = 0; i < bits.size(); i++) {
      bits.get(i).write(process, (number & 1 << i) != 0);
    }
  }
}

package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;

/**
 * A regular register of b values, from b regular bits (Lamport, On Interprocess Communication,
 * 1986). The writer sets the value's bit and clears those below it, and a reader takes the lowest
 * bit that it finds set.
 *
 * @param <T> the type of the value: {@code Boolean}, an enum, {@code Integer} or {@code Long}
 */
@Algorithm(
    id = "unary-regular",
    credit = "Lamport, Distributed Computing 1986",
    parameters = "b=16",
    consistency = Consistency.REGULAR,
    sharing = Sharing.SINGLE_WRITER,
    range = Range.SMALL,
    baseConsistency = Consistency.REGULAR,
    baseSharing = Sharing.SINGLE_WRITER,
    baseRange = Range.BIT,
    registers = "b")
public final class UnaryRegularRegister<T> implements Register<T> {
  private final UnaryBits<T> bits;

  /** Creates the register. Numbers go from 0 up to the range b, which is excluded. */
  public UnaryRegularRegister(int processes, T initial, int range, RegisterFactory base) {
    bits = new UnaryBits<>(processes, initial, range, base);
  }

  @Override
  @Bound("b")
  @Operation(progress = Progress.WAIT_FREE)
  public T read(int process) {
    return bits.domain.value(bits.firstSet(process));
  }

  @Override
  @Bound("b")
  @Operation(progress = Progress.WAIT_FREE)
  public void write(int process, T value) {
    bits.write(process, value);
  }
}

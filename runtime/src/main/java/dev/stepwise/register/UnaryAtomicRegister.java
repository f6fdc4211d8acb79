package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;

/**
 * An atomic register of b values, from b atomic bits (Vidyasankar, Converting Lamport's Regular
 * Register to Atomic Register, IPL 1988).
 *
 * <p>It is written like a {@link UnaryRegularRegister}. A reader that has found a set bit goes back
 * down and takes the lowest that is set then, which a later reader might otherwise find.
 *
 * @param <T> the type of the value: {@code Boolean}, an enum, {@code Integer} or {@code Long}
 */
@Algorithm(
    id = "unary-atomic",
    credit = "Vidyasankar, IPL 1988",
    parameters = "b=16",
    sharing = Sharing.SINGLE_WRITER,
    range = Range.SMALL,
    baseSharing = Sharing.SINGLE_WRITER,
    baseRange = Range.BIT,
    registers = "b")
public final class UnaryAtomicRegister<T> implements Register<T> {
  private final UnaryBits<T> bits;

  /** Creates the register. Numbers go from 0 up to the range b, which is excluded. */
  public UnaryAtomicRegister(int processes, T initial, int range, RegisterFactory base) {
    bits = new UnaryBits<>(processes, initial, range, base);
  }

  @Override
  @Bound("2*b-1")
  @Operation(progress = Progress.WAIT_FREE)
  public T read(int process) {
    int lowest = bits.firstSet(process);
    for (int i = lowest - 1; i >= 0; i--) {
      lowest = bits.isSet(process, i) ? i : lowest;
    }
    return bits.domain.value(lowest);
  }

  @Override
  @Bound("b")
  @Operation(progress = Progress.WAIT_FREE)
  public void write(int process, T value) {
    bits.write(process, value);
  }
}

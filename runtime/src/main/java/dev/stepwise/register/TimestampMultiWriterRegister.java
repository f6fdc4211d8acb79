package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Sharing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An atomic register for n writers and readers, from n single-writer atomic registers (Vitányi and
 * Awerbuch, Atomic Shared Register Access by Asynchronous Hardware, FOCS 1986).
 *
 * <p>A writer gives its value a number above all that it sees. Writes are ordered by number, and by
 * process where the numbers are equal, and a read returns the last in that order.
 *
 * @param <T> the type of the value
 */
@Algorithm(
    id = "ts-multi-writer",
    registers = "n",
    credit = "Vitanyi and Awerbuch, FOCS 1986",
    baseSharing = Sharing.SINGLE_WRITER)
public final class TimestampMultiWriterRegister<T extends @Nullable Object> implements Register<T> {
  private final List<Register<Stamped<T>>> registers;

  /** Creates the register. */
  public TimestampMultiWriterRegister(int processes, T initial, RegisterFactory base) {
    registers = base.onePerProcess(processes, new Stamped<>(0, initial));
  }

  @Override
  @Bound("n")
  @Operation(progress = Progress.WAIT_FREE)
  public T read(int process) {
    return newest(process).value();
  }

  @Override
  @Bound("n+1")
  @Operation(progress = Progress.WAIT_FREE)
  public void write(int process, T value) {
    long sequence = newest(process).sequence() + 1;
    registers.get(process).write(process, new Stamped<>(sequence, value));
  }

  private Stamped<T> newest(int process) {
    Stamped<T> newest = registers.get(0).read(process);
    for (int i = 1; i < registers.size(); i++) {
      newest = newest.orNewer(registers.get(i).read(process)); // the higher process wins a tie
    }
    return newest;
  }
}

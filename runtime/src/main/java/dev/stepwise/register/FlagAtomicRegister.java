package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.support.SoleProcess;
import org.jspecify.annotations.Nullable;

/**
 * An atomic register for one writer and any readers, from two regular registers and an atomic bit
 * (Haldar and Vidyasankar, Constructing 1-Writer Multireader Multivalued Atomic Variables from
 * Regular Variables, JACM 1995).
 *
 * <p>Each value is written twice. While the flag says that the first copy is changing, readers take
 * the second. The flag is a {@link HardwareRegister}, whatever the base is.
 *
 * @param <T> the type of the value
 */
@Algorithm(
    id = "flag-atomic",
    credit = "Haldar and Vidyasankar, JACM 1995",
    sharing = Sharing.SINGLE_WRITER,
    baseConsistency = Consistency.REGULAR,
    baseSharing = Sharing.SINGLE_WRITER,
    baseRange = Range.BIT,
    registers = "2")
public final class FlagAtomicRegister<T extends @Nullable Object> implements Register<T> {
  private final SoleProcess writer = new SoleProcess("writer");
  private final Register<T> first;
  private final Register<T> second;
  private final Register<Boolean> changing;

  /** Creates the register. The first process to write is the writer. */
  public FlagAtomicRegister(int processes, T initial, RegisterFactory base) {
    first = base.create(processes, initial);
    second = base.create(processes, initial);
    changing = new HardwareRegister<>(processes, false);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 3)
  public T read(int process) {
    T value = first.read(process);
    return changing.read(process) ? second.read(process) : value;
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 4)
  public void write(int process, T value) {
    writer.check(process);
    changing.write(process, true);
    first.write(process, value);
    changing.write(process, false);
    second.write(process, value);
  }
}

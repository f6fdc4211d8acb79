package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.support.SoleProcess;
import org.jspecify.annotations.Nullable;

/**
 * An atomic register for one writer and one reader, from one regular register (Lamport, On
 * Interprocess Communication, 1986).
 *
 * <p>The writer numbers its values. The reader remembers the newest that it has returned and never
 * goes back, which removes the new/old inversions that a regular register allows.
 *
 * <p>Figure 6.1 of Guerraoui and Kuznetsov's Algorithms for Concurrent Systems mentions the base
 * register three times in a read. It must be read once, or a new number can pair with an old value.
 *
 * @param <T> the type of the value
 */
@Algorithm(
    id = "ts-atomic",
    registers = "1",
    credit = "Lamport, On Interprocess Communication, Distributed Computing 1986",
    sharing = Sharing.SINGLE_READER,
    baseConsistency = Consistency.REGULAR,
    baseSharing = Sharing.SINGLE_READER)
public final class TimestampAtomicRegister<T extends @Nullable Object> implements Register<T> {
  private final SoleProcess writer = new SoleProcess("writer");
  private final SoleProcess reader = new SoleProcess("reader");
  private final Register<Stamped<T>> register;
  private long sequence; // the writer's
  private Stamped<T> last; // the reader's

  /** Creates the register. The first process to write, and the first to read, keep these roles. */
  public TimestampAtomicRegister(int processes, T initial, RegisterFactory base) {
    last = new Stamped<>(0, initial);
    register = base.create(processes, last);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public T read(int process) {
    reader.check(process);
    last = last.orNewer(register.read(process));
    return last.value();
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public void write(int process, T value) {
    writer.check(process);
    register.write(process, new Stamped<>(++sequence, value));
  }
}

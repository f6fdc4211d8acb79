package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;
import org.jspecify.annotations.Nullable;

/**
 * A safe register for n readers, from n safe registers with one reader each (Lamport, On
 * Interprocess Communication, 1986). The writer writes every reader's copy.
 *
 * @param <T> the type of the value
 */
@Algorithm(
    id = "mr-safe",
    credit = "Lamport, Distributed Computing 1986",
    consistency = Consistency.SAFE,
    sharing = Sharing.SINGLE_WRITER,
    baseConsistency = Consistency.SAFE,
    baseSharing = Sharing.SINGLE_READER,
    baseRange = Range.BIT,
    registers = "n")
public final class MultiReaderSafeRegister<T extends @Nullable Object> implements Register<T> {
  private final Copies<T> copies;

  /** Creates the register. The first process to write is the writer. */
  public MultiReaderSafeRegister(int processes, T initial, RegisterFactory base) {
    copies = new Copies<>(processes, initial, base);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public T read(int process) {
    return copies.read(process);
  }

  @Override
  @Bound("n")
  @Operation(progress = Progress.WAIT_FREE)
  public void write(int process, T value) {
    copies.write(process, value);
  }
}

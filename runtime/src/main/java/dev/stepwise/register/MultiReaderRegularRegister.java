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
 * A regular register for n readers, from n regular registers with one reader each (Lamport, On
 * Interprocess Communication, 1986). The writer writes every reader's copy. Atomic copies would not
 * make it atomic, since one reader can find its copy new before another finds its own old.
 *
 * @param <T> the type of the value
 */
@Algorithm(
    id = "mr-regular",
    credit = "Lamport, Distributed Computing 1986",
    consistency = Consistency.REGULAR,
    sharing = Sharing.SINGLE_WRITER,
    baseConsistency = Consistency.REGULAR,
    baseSharing = Sharing.SINGLE_READER,
    baseRange = Range.BIT,
    registers = "n")
public final class MultiReaderRegularRegister<T extends @Nullable Object> implements Register<T> {
  private final Copies<T> copies;

  /** Creates the register. The first process to write is the writer. */
  public MultiReaderRegularRegister(int processes, T initial, RegisterFactory base) {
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

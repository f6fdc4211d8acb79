package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.marker.BaseObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A single-writer register that is only regular: a read during a write tosses a coin between the
 * old value and the new one. Hardware has no such register, so this one is emulated, and each
 * operation counts as one step.
 *
 * @param <T> the type of the value
 */
@BaseObject
@Algorithm(
    id = "regular",
    credit = "Lamport, On Interprocess Communication, Distributed Computing 1986",
    consistency = Consistency.REGULAR,
    sharing = Sharing.SINGLE_WRITER)
public final class RegularRegister<T extends @Nullable Object> implements Register<T> {
  private final Flicker<T> cell;

  /** Creates the register. It serves any number of readers. */
  public RegularRegister(int processes, T initial) {
    cell = new Flicker<>(initial);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public T read(int process) {
    return cell.read(List.of());
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public void write(int process, T value) {
    cell.write(process, value);
  }
}

package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.marker.BaseObject;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A single-writer register that is only safe: a read during a write may return a value that is
 * neither the old one nor the new one. The other values that it can return are both booleans for a
 * bit, and the initial value for any other type. Hardware has no such register, so this one is
 * emulated, and each operation counts as one step.
 *
 * @param <T> the type of the value
 */
@BaseObject
@Algorithm(
    id = "safe",
    credit = "Lamport, On Interprocess Communication, Distributed Computing 1986",
    consistency = Consistency.SAFE,
    sharing = Sharing.SINGLE_WRITER)
public final class SafeRegister<T extends @Nullable Object> implements Register<T> {
  private final Flicker<T> cell;
  private final List<T> others;

  /** Creates the register. It serves any number of readers. */
  @SuppressWarnings("unchecked") // A register that starts with a boolean holds booleans.
  public SafeRegister(int processes, T initial) {
    cell = new Flicker<>(initial);
    others =
        initial instanceof Boolean
            ? (List<T>) List.of(false, true)
            : Collections.singletonList(initial);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public T read(int process) {
    return cell.read(others);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public void write(int process, T value) {
    cell.write(process, value);
  }
}

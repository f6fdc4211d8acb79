package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.marker.BaseObject;
import org.jspecify.annotations.Nullable;

/**
 * The atomic register that the hardware gives: one volatile field.
 *
 * @param <T> the type of the value
 */
@BaseObject
@Algorithm(id = "atomic")
public final class HardwareRegister<T extends @Nullable Object> implements Register<T> {
  private volatile T value;

  /** Creates the register. It serves any number of processes. */
  public HardwareRegister(int processes, T initial) {
    value = initial;
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public T read(int process) {
    return value;
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public void write(int process, T value) {
    this.value = value;
  }
}

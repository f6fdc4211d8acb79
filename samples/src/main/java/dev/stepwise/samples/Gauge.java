package dev.stepwise.samples;

import dev.stepwise.AsRegister;
import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.register.RegularRegister;

/**
 * A level that one thread sets and another reads, on a register that is only regular. While a write
 * is under way, a read can return the new value and the next one the old.
 */
@Shared(model = "register", processes = 2)
public final class Gauge {
  @AsRegister(value = RegularRegister.class, allowWeak = true)
  private volatile int level;

  @Operation(singleThread = true)
  public void write(int value) {
    level = value;
  }

  @Operation(singleThread = true)
  public int read() {
    return level;
  }
}

package dev.stepwise.contention;

import dev.stepwise.internal.support.Require;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Puts a contention manager around any algorithm that is built from registers, without a change to
 * it. Build the algorithm on this factory, and call it between {@link #begin} and {@link #finish}.
 * The registers count each process's steps, and ask the manager after every so many.
 *
 * <p>The algorithm must pass its callers' own numbers to its registers.
 */
public final class Managed implements RegisterFactory {
  private final ContentionManager manager;
  private final RegisterFactory base;
  private final int steps;
  private final int[] left; // each process's own, and -1 between its operations

  /** Creates the factory. An operation takes so many steps before it counts as obstructed. */
  public Managed(int processes, int steps, ContentionManager manager, RegisterFactory base) {
    this.steps = Require.within(steps, 1, Integer.MAX_VALUE, "the number of steps");
    this.manager = manager;
    this.base = base;
    left = new int[processes];
    Arrays.fill(left, -1);
  }

  @Override
  public <T extends @Nullable Object> Register<T> create(int processes, T initial) {
    return new ManagedRegister<>(processes, initial, this, base);
  }

  /** Comes before each operation. */
  public void begin(int process) {
    left[process] = steps;
    manager.begin(process);
  }

  /** Comes after each operation, also one that throws. */
  public void finish(int process) {
    left[process] = -1;
    manager.finish(process);
  }

  void step(int process) {
    if (left[process] < 0) {
      throw new IllegalStateException("process " + process + " has not called begin");
    } else if (left[process] == 0) {
      left[process] = steps;
      manager.contend(process);
    }
    left[process]--;
  }
}

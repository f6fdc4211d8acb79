package dev.stepwise.resilient;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.Register;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ResilientRegister} whose reader skips the copies that it knows to have crashed
 * (Guerraoui and Raynal, PaCT 2007). All its reads together take at most t steps beyond one each.
 *
 * @param <T> the type of the value
 */
@Algorithm(
    id = "resilient-register-fast",
    credit = "Guerraoui and Raynal, PaCT 2007",
    parameters = "t=2",
    sharing = Sharing.SINGLE_READER)
public final class ShortcutResilientRegister<T extends @Nullable Object> implements Register<T> {
  private final Replicas<T> replicas;
  private int shortcut; // the reader's

  /**
   * Creates the register, on copies of which t are {@link dev.stepwise.primitive.Failure faulty}.
   */
  public ShortcutResilientRegister(int processes, T initial, int faults) {
    replicas = new Replicas<>(initial, faults);
    shortcut = faults;
  }

  @Override
  @Bound("t+1")
  @Operation(progress = Progress.WAIT_FREE)
  public T read(int process) {
    Replicas.Held<T> held = replicas.readDownFrom(process, shortcut);
    shortcut = held.copy();
    return held.value();
  }

  @Override
  @Bound("t+1")
  @Operation(progress = Progress.WAIT_FREE)
  public void write(int process, T value) {
    replicas.write(process, value);
  }
}

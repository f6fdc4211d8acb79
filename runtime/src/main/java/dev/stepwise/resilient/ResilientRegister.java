package dev.stepwise.resilient;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.Register;
import org.jspecify.annotations.Nullable;

/**
 * An atomic register for one writer and one reader, from t+1 of which t may crash (Guerraoui and
 * Raynal, From Unreliable Objects to Reliable Objects, PaCT 2007). The writer goes up the copies,
 * and the reader takes the highest that answers.
 *
 * @param <T> the type of the value
 */
@Algorithm(
    id = "resilient-register",
    credit = "Guerraoui and Raynal, PaCT 2007",
    parameters = "t=2",
    sharing = Sharing.SINGLE_READER)
public final class ResilientRegister<T extends @Nullable Object> implements Register<T> {
  private final Replicas<T> replicas;
  private final int highest;

  /**
   * Creates the register, on copies of which t are {@link dev.stepwise.primitive.Failure faulty}.
   */
  public ResilientRegister(int processes, T initial, int faults) {
    replicas = new Replicas<>(initial, faults);
    highest = faults;
  }

  @Override
  @Bound("t+1")
  @Operation(progress = Progress.WAIT_FREE)
  public T read(int process) {
    return replicas.readDownFrom(process, highest).value();
  }

  @Override
  @Bound("t+1")
  @Operation(progress = Progress.WAIT_FREE)
  public void write(int process, T value) {
    replicas.write(process, value);
  }
}

package dev.stepwise.collect;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A collect from one register for each process (Saks, Shavit and Woll, Optimal Time Randomized
 * Consensus, SODA 1991).
 *
 * @param <T> the type of the values
 */
@Algorithm(
    id = "collect",
    credit = "Saks, Shavit and Woll, SODA 1991",
    baseSharing = Sharing.SINGLE_WRITER,
    registers = "n")
public final class ArrayCollect<T> implements Collect<T> {
  private final List<Register<@Nullable T>> registers;

  /** Creates the object. */
  public ArrayCollect(int processes, RegisterFactory base) {
    registers = base.onePerProcess(processes, Nullables.typed(null));
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public void store(int process, T value) {
    registers.get(process).write(process, requireNonNull(value));
  }

  @Override
  @Bound("n")
  @Operation(progress = Progress.WAIT_FREE)
  public List<@Nullable T> collect(int process) {
    List<@Nullable T> view = new ArrayList<>(registers.size());
    for (int other = 0; other < registers.size(); other++) {
      view.add(registers.get(other).read(process));
    }
    return Collections.unmodifiableList(view);
  }
}

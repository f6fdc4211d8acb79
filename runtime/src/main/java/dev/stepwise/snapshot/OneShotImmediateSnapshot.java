package dev.stepwise.snapshot;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.internal.support.Once;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immediate snapshot that each process calls once, from 2n single-writer registers (Borowsky and
 * Gafni, Immediate Atomic Snapshots and Fast Renaming, PODC 1993).
 *
 * <p>Processes descend from floor n. At most f of them ever reach floor f, and one that finds f
 * there or below stops and returns their values.
 *
 * @param <T> the type of the values
 */
@Algorithm(
    id = "is-one-shot",
    credit = "Borowsky and Gafni, PODC 1993",
    oneShot = true,
    baseSharing = Sharing.SINGLE_WRITER,
    registers = "2*n")
public final class OneShotImmediateSnapshot<T> implements ImmediateSnapshot<T> {
  private final Once once;
  private final List<Register<@Nullable T>> values;
  private final List<Register<Integer>> floors;

  /** Creates the object. */
  public OneShotImmediateSnapshot(int processes, RegisterFactory base) {
    once = new Once(processes);
    values = base.onePerProcess(processes, Nullables.typed(null));
    floors = base.onePerProcess(processes, processes + 1);
  }

  @Override
  @Bound("n*(n+1)+1")
  @Operation(progress = Progress.WAIT_FREE)
  public List<@Nullable T> updateAndScan(int process, T value) {
    once.check(process);
    values.get(process).write(process, requireNonNull(value));
    boolean[] seen = new boolean[floors.size()];
    int floor = seen.length + 1;
    int count;
    do {
      floors.get(process).write(process, --floor);
      count = 0;
      for (int other = 0; other < seen.length; other++) {
        seen[other] = floors.get(other).read(process) <= floor;
        count += seen[other] ? 1 : 0;
      }
    } while (count < floor);
    List<@Nullable T> view = new ArrayList<>(seen.length);
    for (int other = 0; other < seen.length; other++) {
      view.add(other == process ? value : seen[other] ? values.get(other).read(process) : null);
    }
    return Collections.unmodifiableList(view);
  }
}

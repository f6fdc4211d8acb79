package dev.stepwise.samples.wrong;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.Snapshot;
import java.util.List;

/**
 * The double collect, with the bound of the wait-free snapshot as its claim. Each update between
 * two collects costs the scan another one, and nothing limits their number.
 *
 * @param <T> the type of the components
 */
@Algorithm(
    id = "snapshot-starved",
    sharing = Sharing.SINGLE_WRITER,
    baseSharing = Sharing.SINGLE_WRITER)
public final class StarvedSnapshot<T> implements Snapshot<T> {
  private record Numbered<T>(long number, T value) {}

  private final List<Register<Numbered<T>>> registers;
  private final long[] numbers; // each process's own

  public StarvedSnapshot(int processes, List<T> initial, RegisterFactory base) {
    registers =
        initial.stream().map(value -> base.create(processes, new Numbered<>(0, value))).toList();
    numbers = new long[processes];
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public void update(int process, int component, T value) {
    registers.get(process).write(process, new Numbered<>(++numbers[process], value));
  }

  @Override
  @Bound("n*(n+1)")
  @Operation(progress = Progress.WAIT_FREE)
  public List<T> scan(int process) {
    List<Numbered<T>> before = collect(process);
    while (true) {
      List<Numbered<T>> after = collect(process);
      if (after.equals(before)) {
        return after.stream().map(Numbered::value).toList();
      }
      before = after;
    }
  }

  private List<Numbered<T>> collect(int process) {
    return registers.stream().map(register -> register.read(process)).toList();
  }
}

package dev.stepwise.snapshot;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.support.Backoff;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An obstruction-free multi-writer snapshot of m components from m registers, for processes without
 * names (Guerraoui and Ruppert, Anonymous and Fault-Tolerant Shared-Memory Computing, Distributed
 * Computing 2007).
 *
 * <p>Each process numbers its own writes, so each of the n-1 others can store a given pair only
 * once. Among m(n-1)+2 equal collects in a row there are therefore two with no write between them.
 * The process argument only selects the local counter, and never reaches shared memory.
 *
 * @param <T> the type of the components
 */
@Algorithm(
    id = "anon-snapshot",
    registers = "n",
    credit = "Guerraoui and Ruppert, Distributed Computing 2007")
public final class AnonymousSnapshot<T extends @Nullable Object> implements Snapshot<T> {
  private final Segments<T> segments;
  private final long[] sequence; // each process's own
  private final long collectsNeeded;

  /** Creates the snapshot, with any number of components. */
  public AnonymousSnapshot(int processes, List<T> initial, RegisterFactory base) {
    segments = new Segments<>(processes, initial, base);
    sequence = new long[processes];
    collectsNeeded = initial.size() * (processes - 1L) + 2;
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public void update(int process, int component, T value) {
    segments.write(process, component, new Segment<>(++sequence[process], value)); // linearizes
  }

  @Override
  @Operation(progress = Progress.OBSTRUCTION_FREE)
  public List<T> scan(int process) {
    List<Segment<T>> before = segments.collect(process);
    long equal = 1;
    int restarts = 0;
    while (equal < collectsNeeded) {
      List<Segment<T>> after = segments.collect(process);
      if (Segments.same(before, after)) {
        equal++;
      } else {
        equal = 1;
        Backoff.pause(++restarts);
      }
      before = after;
    }
    return Segments.values(before); // linearizes in the quiet pair of collects
  }
}

package dev.stepwise.snapshot;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free single-writer snapshot (Afek, Attiya, Dolev, Gafni, Merritt and Shavit, Atomic
 * Snapshots of Shared Memory, JACM 1993).
 *
 * <p>Values are numbered, so two equal collects in a row show that nothing changed between them. A
 * stream of updates can starve a scan.
 *
 * @param <T> the type of the components
 */
@Algorithm(
    id = "snapshot-nb",
    registers = "n",
    credit = "Afek, Attiya, Dolev, Gafni, Merritt and Shavit, JACM 1993",
    sharing = Sharing.SINGLE_WRITER,
    baseSharing = Sharing.SINGLE_WRITER)
public final class DoubleCollectSnapshot<T extends @Nullable Object> implements Snapshot<T> {
  private final Segments<T> segments;
  private final long[] sequence; // each process's own

  /** Creates the snapshot, with one initial value per process. */
  public DoubleCollectSnapshot(int processes, List<T> initial, RegisterFactory base) {
    segments = Segments.singleWriter(processes, initial, base);
    sequence = new long[processes];
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public void update(int process, int component, T value) {
    Segments.requireOwn(process, component);
    segments.write(process, process, new Segment<>(++sequence[process], value)); // linearizes
  }

  @Override
  @Operation(progress = Progress.LOCK_FREE)
  public List<T> scan(int process) {
    List<Segment<T>> before = segments.collect(process);
    while (true) {
      List<Segment<T>> after = segments.collect(process);
      if (Segments.same(before, after)) {
        return Segments.values(after); // linearizes between the two collects
      }
      before = after;
    }
  }
}

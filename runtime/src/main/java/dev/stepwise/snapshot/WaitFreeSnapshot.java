package dev.stepwise.snapshot;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A wait-free single-writer snapshot (Afek, Attiya, Dolev, Gafni, Merritt and Shavit, Atomic
 * Snapshots of Shared Memory, JACM 1993).
 *
 * <p>Every update stores a scan beside its value. A scanner that sees one process move twice
 * borrows that process's scan, which lies wholly within its own. Each failed double collect marks
 * one of the n-1 other processes, so a scan makes at most n collects after its first one: n(n+1)
 * reads, where the usual count of n² leaves out the first.
 *
 * @param <T> the type of the components
 */
@Algorithm(
    id = "snapshot-wf",
    registers = "n",
    credit = "Afek, Attiya, Dolev, Gafni, Merritt and Shavit, JACM 1993",
    sharing = Sharing.SINGLE_WRITER,
    baseSharing = Sharing.SINGLE_WRITER)
public final class WaitFreeSnapshot<T extends @Nullable Object> implements Snapshot<T> {
  private final Segments<T> segments;
  private final long[] sequence; // each process's own

  /** Creates the snapshot, with one initial value per process. */
  public WaitFreeSnapshot(int processes, List<T> initial, RegisterFactory base) {
    segments = Segments.singleWriter(processes, initial, base);
    sequence = new long[processes];
  }

  @Override
  @Bound("n*(n+1)+1")
  @Operation(progress = Progress.WAIT_FREE)
  public void update(int process, int component, T value) {
    Segments.requireOwn(process, component);
    List<T> help = scan(process);
    segments.write(process, process, new Segment<>(++sequence[process], value, help)); // linearizes
  }

  @Override
  @Bound("n*(n+1)")
  @Operation(progress = Progress.WAIT_FREE)
  public List<T> scan(int process) {
    boolean[] moved = new boolean[sequence.length];
    List<Segment<T>> before = segments.collect(process);
    while (true) {
      List<Segment<T>> after = segments.collect(process);
      if (Segments.same(before, after)) {
        return Segments.values(after); // linearizes between the two collects
      }
      for (int other = 0; other < moved.length; other++) {
        if (before.get(other).sequence() != after.get(other).sequence()) {
          if (moved[other]) {
            return after.get(other).help(); // linearizes with the borrowed scan
          }
          moved[other] = true;
        }
      }
      before = after;
    }
  }
}

package dev.stepwise.simulation;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.detector.FailureDetector;
import dev.stepwise.detector.Oracle;
import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.memory.Immutables;
import dev.stepwise.internal.memory.PerProcess;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An ever-growing graph of a failure detector's outputs, whose edges follow the order of time
 * (Chandra, Hadzilacos and Toueg, The Weakest Failure Detector for Solving Consensus, JACM 1996).
 *
 * <p>A process merges all graphs into its own, queries the detector, and adds a vertex with edges
 * from all others. The graph is transitive, so a count for each process describes those edges. It
 * releases nothing.
 */
@Algorithm(
    id = "detector-dag",
    credit = "Chandra, Hadzilacos and Toueg, JACM 1996",
    parameters = "s=1",
    baseSharing = Sharing.SINGLE_WRITER,
    registers = "n",
    maxProcesses = FailureDetector.MAX_PROCESSES,
    scenarios = {
      "sample(), sample() | sample(), sample()",
      "sample(), sample() | sample() | sample()"
    })
@Shared(model = "detector-dag")
public final class DetectorDag {
  /** The samples of one process, the last first. */
  private static final class Column {
    final Sample sample;
    final @Nullable Column earlier;

    Column(Sample sample, @Nullable Column earlier) {
      this.sample = sample;
      this.earlier = earlier;
    }
  }

  private final FailureDetector detector;
  private final List<Register<List<@Nullable Column>>> graphs;
  private final PerProcess<List<@Nullable Column>> own;

  /** Samples the ◇P of an {@link Oracle} that stabilises after s answers. */
  public DetectorDag(int processes, int s, RegisterFactory base) {
    this(processes, new Oracle(processes, s), base);
  }

  /** Samples what any detector suspects. */
  public DetectorDag(int processes, FailureDetector detector, RegisterFactory base) {
    List<@Nullable Column> empty = Collections.nCopies(processes, Nullables.typed(null));
    this.detector = detector;
    graphs = base.onePerProcess(processes, empty);
    own = new PerProcess<>(processes, empty);
  }

  /** Adds a vertex, and returns it. */
  @Bound("n+2")
  @Operation(progress = Progress.WAIT_FREE)
  public Sample sample(int process) {
    List<@Nullable Column> graph = own.get(process);
    for (int other = 0; other < graphs.size(); other++) {
      graph = union(graph, graphs.get(other).read(process));
    }
    Column column = extend(graph, process, detector.suspected(process));
    own.set(process, Immutables.with(graph, process, column));
    graphs.get(process).write(process, own.get(process));
    return column.sample;
  }

  /** Returns a vertex of a process's graph, or null if that has none such. */
  @Unscheduled
  @Nullable Sample find(int process, int owner, int number) {
    Column column = owner >= 0 && owner < graphs.size() ? own.get(process).get(owner) : null;
    while (column != null && column.sample.number() != number) {
      column = column.earlier;
    }
    return column == null ? null : column.sample;
  }

  @Unscheduled
  private static List<@Nullable Column> union(
      List<@Nullable Column> one, List<@Nullable Column> other) {
    List<@Nullable Column> union = new ArrayList<>();
    for (int i = 0; i < one.size(); i++) {
      union.add(height(one.get(i)) < height(other.get(i)) ? other.get(i) : one.get(i));
    }
    return union;
  }

  @Unscheduled
  private static Column extend(List<@Nullable Column> graph, int process, int output) {
    List<Integer> past = graph.stream().map(DetectorDag::height).toList();
    return new Column(new Sample(process, past.get(process) + 1, output, past), graph.get(process));
  }

  private static int height(@Nullable Column column) {
    return column == null ? 0 : column.sample.number();
  }
}

package dev.stepwise.simulation;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.consensus.OmegaConsensus;
import dev.stepwise.detector.FailureDetector;
import dev.stepwise.detector.Oracle;
import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.memory.PerProcess;
import dev.stepwise.register.RegisterFactory;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Waits for a vertex of a {@link DetectorDag}, so that all processes find it at the same attempt
 * (Gafni and Kuznetsov, PODC 2009). In each attempt a process takes a sample, and proposes to a
 * consensus object whether its graph has the vertex. It releases nothing.
 */
@Algorithm(
    id = "dag-wait",
    credit = "Gafni and Kuznetsov, PODC 2009",
    parameters = "s=1",
    maxProcesses = FailureDetector.MAX_PROCESSES,
    scenarios = "await(1, 2, 3) | await(1, 2, 3)")
@Shared(model = "agreed-wait")
public final class AgreedWait {
  private final DetectorDag dag;
  private final Supplier<Consensus<Boolean>> supplier;
  private final Map<SampledState.Query, Attempt> attempts = new ConcurrentHashMap<>();

  /** The agreement on one attempt, and what each process has learned from it. */
  private record Attempt(Consensus<Boolean> consensus, PerProcess<Optional<Boolean>> known) {}

  private final int processes;

  /** Creates the object on the ◇P of an {@link Oracle} that stabilises after s answers. */
  public AgreedWait(int processes, int s, RegisterFactory base) {
    this(processes, new Oracle(processes, s), base);
  }

  /** Creates the object. It asks the detector only whom it suspects. */
  public AgreedWait(int processes, FailureDetector detector, RegisterFactory base) {
    this.processes = processes;
    dag = new DetectorDag(processes, detector, base);
    FailureDetector onlySuspecting = process -> detector.suspected(process);
    supplier = () -> new OmegaConsensus<>(processes, onlySuspecting, base);
  }

  /**
   * Returns the attempt at which a sample of a process is found, or 0 if so many do not find it.
   */
  @Operation
  public int await(int process, int owner, int number, int attempts) {
    for (int attempt = 1; attempt <= attempts; attempt++) {
      if (attempt(process, owner, number, attempt) != null) {
        return attempt;
      }
    }
    return 0;
  }

  /** Makes one attempt, and returns the sample if it finds it. */
  @Operation
  public @Nullable Sample attempt(int process, int owner, int number, int attempt) {
    dag.sample(process);
    Attempt shared = agreementOn(owner, number, attempt);
    if (shared.known().get(process).isEmpty()) {
      boolean found = shared.consensus().propose(process, dag.find(process, owner, number) != null);
      shared.known().set(process, Optional.of(found));
    }
    if (!shared.known().get(process).orElseThrow()) {
      return null;
    } else if (dag.find(process, owner, number) == null) {
      dag.sample(process); // It is in the graph of whoever proposed that.
    }
    return requireNonNull(dag.find(process, owner, number));
  }

  @Unscheduled
  private Attempt agreementOn(int owner, int number, int attempt) {
    return attempts.computeIfAbsent(
        new SampledState.Query(owner, number, attempt),
        query -> new Attempt(supplier.get(), new PerProcess<>(processes, Optional.empty())));
  }
}

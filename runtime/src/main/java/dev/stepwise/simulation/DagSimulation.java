package dev.stepwise.simulation;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.detector.FailureDetector;
import dev.stepwise.detector.Oracle;
import dev.stepwise.internal.marker.Legible;
import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.memory.Immutables;
import dev.stepwise.internal.support.Once;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.Snapshot;
import dev.stepwise.snapshot.WaitFreeSnapshot;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a consensus protocol without its failure detector, on the samples in a {@link DetectorDag}
 * (Gafni and Kuznetsov, The Weakest Failure Detector for Solving k-Set Agreement, PODC 2009). The
 * run is one that the protocol could have had with the detector, but may be unfair, and then need
 * not decide.
 */
@Algorithm(
    id = "dag-simulation",
    credit = "Gafni and Kuznetsov, PODC 2009",
    parameters = "s=1",
    oneShot = true,
    maxProcesses = FailureDetector.MAX_PROCESSES,
    scenarios = "simulate(0, 8) | simulate(1, 8)")
@Shared(model = "sampled-run")
public final class DagSimulation {
  /**
   * A step of the protocol.
   *
   * @param seen for each process, the number of the sample of its last step that this one saw
   */
  @Legible
  public record Step(Sample sample, List<Integer> seen, @Nullable Integer decision) {}

  /** How many samples a process takes at once, so that the protocol runs on old ones. */
  private static final int AHEAD = 2;

  private final int processes;
  private final Once once;
  private final DetectorDag dag;
  private final Snapshot<@Nullable SampledState> states;

  /** Creates the object on the ◇P of an {@link Oracle} that stabilises after s answers. */
  public DagSimulation(int processes, int s, RegisterFactory base) {
    this.processes = processes;
    once = new Once(processes);
    dag = new DetectorDag(processes, s, base);
    states = new WaitFreeSnapshot<>(processes, Collections.nCopies(processes, null), base);
  }

  /** Returns the steps that the process takes until it decides, or has tried so many samples. */
  @Operation(progress = Progress.WAIT_FREE)
  public List<Step> simulate(int process, int input, int samples) {
    once.check(process);
    List<Step> steps = List.of();
    SampledState state = SampledState.start(process, processes, input);
    for (int number = 1; number <= samples && state.ladder().decision() == null; number++) {
      for (int taken = 0; number % AHEAD == 1 && taken < AHEAD; taken++) {
        dag.sample(process);
      }
      states.update(process, process, state);
      Sample sample = requireNonNull(dag.find(process, process, number));
      state = step(state, states.scan(process), sample);
      if (state.used() == number) {
        steps =
            Immutables.with(
                steps, steps.size(), new Step(sample, state.needs(), state.ladder().decision()));
      }
    }
    states.update(process, process, state);
    return steps;
  }

  @Unscheduled
  private static SampledState step(
      SampledState state, List<@Nullable SampledState> view, Sample sample) {
    return state.step(view, sample);
  }
}

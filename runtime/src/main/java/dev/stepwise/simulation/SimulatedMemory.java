package dev.stepwise.simulation;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;
import dev.stepwise.internal.marker.Legible;
import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.memory.Immutables;
import dev.stepwise.internal.memory.PerProcess;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.internal.support.Once;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.Snapshot;
import dev.stepwise.snapshot.WaitFreeSnapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of simulated processes, as far as the simulators have published them. */
@Construction
@Shared(model = "simulated-run")
final class SimulatedMemory<S> {
  /** Whose step it is, and how many steps of each process it has seen. */
  @Legible
  record Clock(int simulated, List<Integer> seen) {
    int number() {
      return seen.get(simulated);
    }
  }

  /** A step, with the input that its process started from. */
  record Step<S>(Clock clock, Object input, S state) {}

  /** Each simulator's component has the last step that it has published of each process. */
  private final Snapshot<List<@Nullable Step<S>>> published;

  private final PerProcess<List<@Nullable Step<S>>> own;
  private final Once once;

  SimulatedMemory(int simulators, int simulated, RegisterFactory base) {
    List<@Nullable Step<S>> none = Collections.nCopies(simulated, Nullables.typed(null));
    published = new WaitFreeSnapshot<>(simulators, Collections.nCopies(simulators, none), base);
    own = new PerProcess<>(simulators, none);
    once = new Once(simulators);
  }

  /** A simulator brings an input. */
  @Operation(progress = Progress.WAIT_FREE)
  void join(int simulator, Object input) {
    requireNonNull(input);
    once.check(simulator);
  }

  /** The first simulator to publish a step makes its write. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  void publish(int simulator, Clock clock, Object input, S state) {
    own.set(
        simulator,
        Immutables.with(own.get(simulator), clock.simulated(), new Step<>(clock, input, state)));
    published.update(simulator, simulator, own.get(simulator));
  }

  /** Returns the last step of each process at one instant. */
  List<@Nullable Step<S>> scan(int simulator) {
    return latest(published.scan(simulator));
  }

  @Unscheduled
  private List<@Nullable Step<S>> latest(List<List<@Nullable Step<S>>> rows) {
    List<@Nullable Step<S>> latest = new ArrayList<>(rows.get(0));
    for (List<@Nullable Step<S>> row : rows) {
      for (int process = 0; process < row.size(); process++) {
        if (count(row.get(process)) > count(latest.get(process))) {
          latest.set(process, row.get(process));
        }
      }
    }
    return latest;
  }

  /** Returns how many steps a process has taken, given its last one. */
  static int count(@Nullable Step<?> last) {
    return last == null ? 0 : last.clock().number() + 1;
  }
}

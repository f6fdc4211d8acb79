package dev.stepwise.simulation;

import dev.stepwise.adversary.LiveSets;
import dev.stepwise.consensus.SafeAgreement;
import dev.stepwise.consensus.SnapshotSafeAgreement;
import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.memory.Unbounded;
import dev.stepwise.internal.support.Backoff;
import dev.stepwise.internal.support.Require;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The BG simulation: some simulators run a {@link Protocol} for any number of processes, and take
 * the first decision that they see (Borowsky and Gafni, Generalized FLP Impossibility Result for
 * t-Resilient Asynchronous Computations, STOC 1993).
 *
 * <p>They settle each step by safe agreement, so a simulator that crashes blocks at most one
 * process. A process starts with the input of some simulator. A step that would leave its state as
 * it is is not taken. All agreements stay, for those who come late.
 *
 * @param <S> the type of a process's state
 * @param <V> the type of the inputs and the decisions
 */
public final class Simulation<S, V> {
  private static final int MAX_SIMULATED = 30;

  private final Protocol<S, V> protocol;
  private final SimulatedMemory<S> memory;
  private final List<Unbounded<SafeAgreement<SimulatedMemory.Step<S>>>> agreements =
      new ArrayList<>();
  private final IntPredicate simulates;
  private final @Nullable LiveSets runs;

  private Simulation(
      int simulators,
      Protocol<S, V> protocol,
      IntPredicate simulates,
      @Nullable LiveSets runs,
      RegisterFactory base) {
    int processes =
        Require.within(protocol.processes(), 1, MAX_SIMULATED, "the protocol's processes");
    this.protocol = protocol;
    this.simulates = simulates;
    this.runs = runs;
    memory = new SimulatedMemory<>(simulators, processes, base);
    while (agreements.size() < processes) {
      agreements.add(new Unbounded<>(() -> new SnapshotSafeAgreement<>(simulators, base)));
    }
  }

  /**
   * Simulates all processes in turn. A k-resilient protocol decides if at most k simulators crash.
   */
  public static <S, V> Simulation<S, V> of(
      int simulators, Protocol<S, V> protocol, RegisterFactory base) {
    return new Simulation<>(simulators, protocol, simulator -> true, null, base);
  }

  /**
   * Lets only a smallest core of the callers' adversary simulate, while the others wait (Herlihy
   * and Rajsbaum, PODC 2010). With a core of c, a (c-1)-resilient protocol decides.
   */
  @Unscheduled
  public static <S, V> Simulation<S, V> byCore(
      LiveSets callers, Protocol<S, V> protocol, RegisterFactory base) {
    int core =
        callers.cores().boxed().min(Comparator.comparingInt(Integer::bitCount)).orElseThrow();
    return new Simulation<>(
        callers.processes(), protocol, caller -> (core >> caller & 1) != 0, null, base);
  }

  /**
   * Simulates a run that an adversary of the protocol's processes allows, if fewer simulators crash
   * than its setcon (Gafni and Kuznetsov, Turning Adversaries into Friends, OPODIS 2010). While a
   * process is blocked, the simulators fall back on a live set without it.
   */
  public static <S, V> Simulation<S, V> within(
      LiveSets runs, int simulators, Protocol<S, V> protocol, RegisterFactory base) {
    Require.within(
        runs.processes(), protocol.processes(), protocol.processes(), "the adversary's processes");
    return new Simulation<>(simulators, protocol, simulator -> true, runs, base);
  }

  /** Returns the decision of some simulated process. Each simulator calls it at most once. */
  public V solve(int simulator, V input) {
    memory.join(simulator, input);
    int[] open = new int[agreements.size()]; // the step whose agreement is awaited, from 1
    while (true) {
      int chosen = simulates.test(simulator) ? choose(open) : 0;
      for (int process = 0; process < open.length; process++) {
        if (open[process] == 0) {
          List<SimulatedMemory.@Nullable Step<S>> view = memory.scan(simulator);
          V decision = decisionIn(view);
          if (decision != null) {
            return decision;
          } else if ((chosen >> process & 1) != 0) {
            open[process] = propose(simulator, process, next(process, view, input));
          }
        }
        if (open[process] != 0 && resolve(simulator, process, open[process] - 1)) {
          open[process] = 0;
        }
      }
      Backoff.giveWay();
    }
  }

  private int propose(int simulator, int process, SimulatedMemory.@Nullable Step<S> step) {
    if (step != null) {
      agreements.get(process).get(step.clock().number()).propose(simulator, step);
    }
    return SimulatedMemory.count(step);
  }

  private boolean resolve(int simulator, int process, int number) {
    SimulatedMemory.Step<S> step = agreements.get(process).get(number).resolve(simulator);
    if (step != null) {
      memory.publish(simulator, step.clock(), step.input(), step.state());
    }
    return step != null;
  }

  /**
   * Returns the processes to simulate. The earliest blocked step is given up first: one that is
   * blocked for good ends up as that for all simulators, so they fall back on the same set.
   */
  private int choose(int[] open) {
    LiveSets adversary = runs;
    int chosen = (1 << open.length) - 1;
    while (adversary != null) {
      chosen = adversary.strongestWithin(chosen);
      int earliest = -1;
      for (int process = 0; process < open.length; process++) {
        if ((chosen >> process & 1) != 0
            && open[process] != 0
            && (earliest < 0 || open[process] < open[earliest])) {
          earliest = process;
        }
      }
      if (earliest < 0) {
        break;
      }
      chosen &= ~(1 << earliest);
    }
    return chosen;
  }

  @Unscheduled
  private @Nullable V decisionIn(List<SimulatedMemory.@Nullable Step<S>> view) {
    for (SimulatedMemory.Step<S> step : view) {
      V decision = step == null ? null : protocol.decision(step.state());
      if (decision != null) {
        return decision;
      }
    }
    return null;
  }

  /** Returns the step that a process would take on a view, or null if it waits. */
  @Unscheduled
  private SimulatedMemory.@Nullable Step<S> next(
      int process, List<SimulatedMemory.@Nullable Step<S>> view, V input) {
    SimulatedMemory.Clock clock =
        new SimulatedMemory.Clock(process, view.stream().map(SimulatedMemory::count).toList());
    SimulatedMemory.Step<S> last = view.get(process);
    if (last == null) {
      return new SimulatedMemory.Step<>(clock, input, protocol.start(process, input));
    }
    List<@Nullable S> states = new ArrayList<>();
    view.forEach(step -> states.add(step == null ? null : step.state()));
    S state = protocol.step(process, states);
    return state.equals(last.state())
        ? null
        : new SimulatedMemory.Step<>(clock, last.input(), state);
  }
}

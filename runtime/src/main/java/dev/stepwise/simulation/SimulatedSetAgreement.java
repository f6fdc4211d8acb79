package dev.stepwise.simulation;

import dev.stepwise.Operation;
import dev.stepwise.adversary.LiveSets;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.SetAgreement;
import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.support.Require;
import dev.stepwise.register.RegisterFactory;

/**
 * k-set agreement by each kind of {@link Simulation}, of a protocol for m processes.
 *
 * @param <T> the type of the proposals, which are compared by {@code equals}
 */
public abstract sealed class SimulatedSetAgreement<T> implements SetAgreement<T> {
  private static final String THREE = "propose(1) | propose(2) | propose(3)";
  private static final String ADVERSARIES = "Gafni and Kuznetsov, OPODIS 2010";

  private final Simulation<?, T> simulation;

  private SimulatedSetAgreement(Simulation<?, T> simulation) {
    this.simulation = simulation;
  }

  @Override
  @Operation
  public T propose(int process, T value) {
    return simulation.solve(process, value);
  }

  private static <T> Protocol<?, T> resilient(int k, int m) {
    return new FirstInputs<>(m, Require.within(k, 1, m, "k"));
  }

  private static <T> Simulation<?, T> compliant(
      int simulators, int k, LiveSets runs, RegisterFactory base) {
    Require.within(runs.setcon(), 1, k, "the adversary's setcon");
    return Simulation.within(
        runs, simulators, new RotatingLadders<T>(runs.processes(), runs.parts()), base);
  }

  /** Simulates a (k-1)-resilient protocol. It ends if fewer than k callers crash. */
  @Algorithm(
      id = "bg-simulation",
      credit = "Borowsky and Gafni, STOC 1993",
      parameters = {"k=2", "m=4"},
      oneShot = true,
      scenarios = THREE)
  public static final class Resilient<T> extends SimulatedSetAgreement<T> {
    /** Creates the object. */
    public Resilient(int processes, int k, int m, RegisterFactory base) {
      super(Simulation.of(processes, SimulatedSetAgreement.<T>resilient(k, m), base));
    }
  }

  /**
   * Lets a core of at most k simulate that protocol. It ends if a live set calls and is correct.
   */
  @Algorithm(
      id = "core-simulation",
      credit = "Herlihy and Rajsbaum, PODC 2010",
      parameters = {"k=2", "m=4", "a=0"},
      oneShot = true,
      maxProcesses = LiveSets.MAX_PROCESSES,
      scenarios = THREE)
  public static final class ByCore<T> extends SimulatedSetAgreement<T> {
    /** Creates the object for the adversary with a code, or with 0 for the (k-1)-resilient one. */
    public ByCore(int processes, int k, int m, int a, RegisterFactory base) {
      super(
          Simulation.byCore(
              callers(processes, k, a), SimulatedSetAgreement.<T>resilient(k, m), base));
    }

    @Unscheduled
    private static LiveSets callers(int processes, int k, int a) {
      LiveSets adversary =
          a == 0 ? LiveSets.resilient(processes, k - 1) : LiveSets.decode(processes, a);
      Require.within(
          adversary.cores().map(Integer::bitCount).min().orElse(0),
          1,
          k,
          "the size of the adversary's smallest core");
      return adversary;
    }
  }

  /**
   * Simulates a run in which all are correct or only one is. It ends if at most one caller crashes.
   */
  @Algorithm(
      id = "bimodal-simulation",
      credit = ADVERSARIES,
      parameters = {"k=2", "m=3"},
      oneShot = true,
      scenarios = "propose(1) | propose(2)")
  public static final class Bimodal<T> extends SimulatedSetAgreement<T> {
    /** Creates the object. */
    public Bimodal(int processes, int k, int m, RegisterFactory base) {
      super(compliant(processes, k, LiveSets.bimodal(m), base));
    }
  }

  /** Simulates a run under any adversary. It ends if fewer callers crash than that one's setcon. */
  @Algorithm(
      id = "adversary-simulation",
      credit = ADVERSARIES,
      parameters = {"k=2", "m=3", "c=0"},
      oneShot = true,
      scenarios = THREE)
  public static final class Compliant<T> extends SimulatedSetAgreement<T> {
    /**
     * Creates the object for the adversary with the code c, or with 0 for the k-obstruction-free
     * one.
     */
    public Compliant(int processes, int k, int m, int c, RegisterFactory base) {
      super(
          compliant(
              processes, k, c == 0 ? LiveSets.obstructionFree(m, k) : LiveSets.decode(m, c), base));
    }
  }
}

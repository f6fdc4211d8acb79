package dev.stepwise.it.subjects;

import dev.stepwise.Operation;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.SetAgreement;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.simulation.Protocol;
import dev.stepwise.simulation.Simulation;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * A user's protocol under the BG simulation: five processes agree on two values, if one may crash.
 */
@Algorithm(
    id = "simulated-minimum",
    parameters = "k=2",
    oneShot = true,
    scenarios = "propose(1) | propose(2)")
public final class Simulated implements SetAgreement<Integer> {
  private record State(int input, Integer decision) {}

  private record Minimum(int processes) implements Protocol<State, Integer> {
    @Override
    public State start(int process, Integer input) {
      return new State(input, null);
    }

    @Override
    public State step(int process, List<State> view) {
      List<Integer> inputs = view.stream().filter(Objects::nonNull).map(State::input).toList();
      State own = view.get(process);
      return inputs.size() < processes - 1 ? own : new State(own.input(), Collections.min(inputs));
    }

    @Override
    public Integer decision(State state) {
      return state.decision();
    }
  }

  private final Simulation<State, Integer> simulation;

  public Simulated(int processes, int k, RegisterFactory base) {
    simulation = Simulation.of(processes, new Minimum(5), base);
  }

  @Override
  @Operation
  public Integer propose(int process, Integer value) {
    return simulation.solve(process, value);
  }
}

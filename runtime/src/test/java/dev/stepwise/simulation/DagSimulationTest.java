package dev.stepwise.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stepwise.register.RegisterFactory;
import java.util.List;
import org.junit.jupiter.api.Test;

class DagSimulationTest {
  @Test
  void aLateProcessRunsOnLaterSamplesAndTakesTheDecision() {
    DagSimulation simulation = new DagSimulation(2, 0, RegisterFactory.hardware());
    List<DagSimulation.Step> first = simulation.simulate(0, 7, 20);
    List<DagSimulation.Step> second = simulation.simulate(1, 8, 20);
    assertThat(first.get(first.size() - 1).decision()).isEqualTo(7);
    assertThat(second.get(second.size() - 1).decision()).isEqualTo(7);
    assertThat(second.get(0).sample().past().get(0)).isGreaterThanOrEqualTo(first.size());
  }
}

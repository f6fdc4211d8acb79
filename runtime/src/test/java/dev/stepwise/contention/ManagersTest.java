package dev.stepwise.contention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stepwise.consensus.AnonymousConsensus;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.detector.HeartbeatDetector;
import dev.stepwise.register.RegisterFactory;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** One adversary against anonymous consensus, without a manager and with each. */
class ManagersTest {
  @Test
  void withoutAManagerNobodyDecides() throws Exception {
    Duel duel = new Duel(10);
    Consensus<Integer> consensus = new AnonymousConsensus<>(2, duel.registers(true));
    assertThat(duel.isSurvivedBy(process -> consensus.propose(process, process + 1))).isFalse();
  }

  private static boolean survives(int laps, Function<RegisterFactory, ContentionManager> manager)
      throws Exception {
    Duel duel = new Duel(laps);
    Managed managed =
        new Managed(2, 16, manager.apply(duel.registers(false)), duel.registers(true));
    Consensus<Integer> consensus = new AnonymousConsensus<>(2, managed);
    return duel.isSurvivedBy(
        process -> {
          managed.begin(process);
          int decision = consensus.propose(process, process + 1);
          managed.finish(process);
          return decision;
        });
  }

  @Test
  void aLeaderEndsTheDuel() throws Exception {
    assertThat(survives(10, base -> new LeaderManager(2, new HeartbeatDetector(2, base), base)))
        .isTrue();
  }

  @Test
  void timestampsEndTheDuel() throws Exception {
    assertThat(survives(10, base -> new TimestampManager(2, new HeartbeatDetector(2, base), base)))
        .isTrue();
  }

  /** Its patience is real time, and so takes more laps to grow on a slow machine. */
  @Test
  void activityEndsTheDuel() throws Exception {
    assertThat(survives(5_000, base -> new ActivityManager(2, base))).isTrue();
  }

  @Test
  void aStepOutsideAnOperationIsRefused() {
    RegisterFactory base = RegisterFactory.hardware();
    Managed managed = new Managed(2, 16, new ActivityManager(2, base), base);
    assertThatThrownBy(() -> managed.create(2, 0).read(1))
        .hasMessage("process 1 has not called begin");
  }
}

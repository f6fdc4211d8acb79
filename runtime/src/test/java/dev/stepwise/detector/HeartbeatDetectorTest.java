package dev.stepwise.detector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stepwise.register.RegisterFactory;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeartbeatDetectorTest {
  private final FailureDetector detector = new HeartbeatDetector(3, RegisterFactory.hardware());

  /** Lets process 0 ask so often for each question of process 1, and returns its suspicions. */
  private int lap(int ratio) {
    detector.suspected(1);
    return IntStream.range(0, ratio).map(i -> detector.suspected(0)).reduce(0, (a, b) -> a | b);
  }

  @Test
  void aSlowProcessIsSuspectedOnlyForAWhileAndASilentOneForGood() {
    assertThat(IntStream.range(0, 6).map(i -> lap(1_000)))
        .containsExactly(0b110, 0b110, 0b100, 0b100, 0b100, 0b100);
  }

  @Test
  void theLeaderIsTheFirstCandidateThatIsNotSuspected() {
    assertThat(detector.leader(2, 0b111)).isZero();
    for (int i = 0; i < 1_000; i++) {
      detector.suspected(1);
      detector.suspected(2);
    }
    assertThat(detector.leader(2, 0b111)).isEqualTo(1);
    assertThat(detector.leader(2, 0b001)).isEqualTo(2);
  }
}

package dev.stepwise.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stepwise.it.programs.Load;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Long recordings of correct objects: 8 threads with 100,000 operations each. */
class NoFalseAlarmIT extends ForkingTest {
  @Test
  void oneRecording() throws Exception {
    recordAndCheck(0);
  }

  @Tag("deep")
  @ParameterizedTest
  @MethodSource("seeds")
  void nineteenMore(int seed) throws Exception {
    recordAndCheck(seed);
  }

  static IntStream seeds() {
    return IntStream.range(1, 20);
  }

  private void recordAndCheck(int seed) throws Exception {
    String subject = Load.SUBJECTS.get(seed % Load.SUBJECTS.size());
    Checked checked = jvm.check(jvm.record("", Load.class, subject, "100000", "" + seed)).is("ok");

    assertThat(checked.operations(subject)).isEqualTo(800_000);
    assertThat(checked.json.get("notes")).isEmpty();
  }
}

package dev.stepwise.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource({
    "chekc, check",
    "CHECK, check",
    "explor, explore",
    "stat, stats",
    "rnu, run",
    "expolre, explore",
    "exprot, export",
    "ls,",
    "verify,",
    "'',"
  })
  void guessesOnlyWhatIsNear(String typed, String meant) {
    assertThat(
            Spelling.nearest(typed, List.of("check", "explore", "export", "run", "stats", "list")))
        .isEqualTo(meant);
  }
}

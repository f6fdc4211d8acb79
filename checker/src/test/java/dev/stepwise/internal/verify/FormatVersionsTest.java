package dev.stepwise.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stepwise.internal.decide.Limits;
import dev.stepwise.internal.report.Report;
import dev.stepwise.internal.report.TextReport;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A recording of each released format version must stay readable, whole. */
class FormatVersionsTest {
  @Test
  void version1() throws Exception {
    Path file = Path.of(FormatVersionsTest.class.getResource("/format-1.jfr").toURI());

    Report report =
        new InputCheck("", Request.ofRecording(List.of()), Limits.of(Duration.ofMinutes(1)))
            .file(file);

    assertThat(report.layers())
        .map(layer -> layer.path() + " " + layer.operations() + " " + layer.verdict().word())
        .containsExactly(
            "Gauge 3 violation",
            "Gauge.level 3 ok",
            "Gauge.level/ts-multi-writer 3 ok",
            "Gauge.unit 2 ok");
    assertThat(report.doubts()).isEmpty();
    assertThat(TextReport.of(report))
        .contains("get() on main returns 2", "write Gauge.level = 1", "Gauge.java:");
  }
}

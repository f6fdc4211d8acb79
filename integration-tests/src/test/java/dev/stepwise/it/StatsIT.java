package dev.stepwise.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.stepwise.it.programs.Scripted;
import dev.stepwise.samples.Invoices;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** The figures of a run whose schedule is known. */
class StatsIT extends ForkingTest {
  @Test
  void countsWhatTheRunDid() throws Exception {
    String file = jvm.record("", Scripted.class).toString();
    Jvm.Result result = jvm.stepwise("stats", "--json", file);
    assertThat(result.status()).as(result.all()).isZero();
    JsonNode stats = new ObjectMapper().readTree(result.out());

    assertThat(stats.at("/operations/0").toString())
        .startsWith("{\"layer\":\"Note\",\"name\":\"set\",\"calls\":100,")
        .endsWith(
            "\"steps\":{\"p50\":2,\"p90\":2,\"p99\":2,\"max\":4},\"mostSteps\":4,\"bound\":4,\"cas\":101,\"failedCas\":1}");
    assertThat(Duration.ofNanos(stats.at("/operations/0/latencyNanos/max").asLong()))
        .isBetween(Duration.ofMillis(Scripted.HELD_MILLIS), Duration.ofMinutes(5));
    assertThat(stats.at("/locations/0/lines").valueStream())
        .extracting(
            line ->
                line.get("access").asText() + " " + line.get("contended") + "/" + line.get("steps"))
        .containsExactly("cas 2/101", "read 1/101");
    assertThat(jvm.stepwise("stats", file).out())
        .containsPattern("set +100 .* 2 +2 +2 +4 +4 +1\\.0%")
        .containsPattern("Note.text\\R +cas at Scripted.java:\\d+ +101 +2 +2\\.0% +1");

    for (String format : List.of("jsonl", "edn")) {
      assertThat(jvm.stepwise("export", "--format", format, file).out())
          .contains("\"\\u001B[2J\\u202E\\u00E9\"");
    }
  }

  @Test
  void aDeepRunWithoutStepsHasAPageAnExactMaximumAndNoFalseZeros() throws Exception {
    Path file = jvm.record("level=operations", Scripted.class, "600");
    assertThat(jvm.stepwise("check", "--html", "deep.html", file.toString()).status()).isZero();
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(jvm.file("run.jfr.gz")))) {
      Files.copy(file, out);
    }
    assertThat(jvm.stepwise("stats", "--json", "run.jfr.gz").out())
        .contains("\"max\":5000},\"mostSteps\":5000", "\"failedCas\":null", "\"locations\":null");
  }

  @Test
  void anExploredRunHasNoLatencyAndAHistoryNoStatistics() throws Exception {
    jvm.stepwise("explore", "-cp", Jvm.CLASSES, "--record", "run.jfr", Invoices.class.getName());
    assertThat(jvm.stepwise("stats", "--json", "run.jfr").out())
        .contains("\"calls\":2,\"latencyNanos\":null");
    Files.writeString(jvm.file("log"), "# stack\n");
    assertThat(jvm.stepwise("stats", "log").err()).contains("is not a JFR recording");
  }
}

package dev.stepwise.internal.cli;

import dev.stepwise.internal.decide.Limits;
import dev.stepwise.internal.history.BadInput;
import dev.stepwise.internal.report.JsonReport;
import dev.stepwise.internal.report.Report;
import dev.stepwise.internal.report.TextReport;
import dev.stepwise.internal.report.Verdict;
import dev.stepwise.internal.verify.Verifier;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code check} and {@code run} share, and what they do with one file. */
final class Checking {
  @Option(
      names = {"--classpath", "-cp"},
      paramLabel = "PATH",
      description = "Where the specification classes are.")
  @Nullable String classpath;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = Durations.class,
      description = "The time to spend on checking each file, such as 30s (default: 5m).")
  Duration timeout = Duration.ofMinutes(5);

  @Option(names = "--json", description = "Print one JSON object for each file.")
  boolean json;

  Report check(Path file, List<Path> classes) {
    try {
      Inputs.requireRecording(file);
      return Verifier.verify(file, classes, Limits.of(timeout));
    } catch (IOException | BadInput e) {
      return Report.error(file.toString(), Inputs.describe(e));
    }
  }

  Verdict print(Report report, PrintWriter out) {
    out.print(json ? JsonReport.of(report) + System.lineSeparator() : TextReport.of(report));
    out.flush();
    return report.verdict();
  }
}

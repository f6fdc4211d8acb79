package dev.stepwise.internal.cli;

import dev.stepwise.internal.decide.Limits;
import dev.stepwise.internal.history.BadInput;
import dev.stepwise.internal.report.JsonReport;
import dev.stepwise.internal.report.Report;
import dev.stepwise.internal.report.TextReport;
import dev.stepwise.internal.report.Verdict;
import dev.stepwise.internal.verify.InputCheck;
import dev.stepwise.internal.verify.Request;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code check} and {@code run} share, and what they do with one input. */
final class Checking {
  /** How long after the deadline a check may take to hand in its own report. */
  private static final Duration GRACE = Duration.ofMillis(600);

  interface Task {
    Report run(InputCheck check) throws IOException;
  }

  @Option(
      names = {"--classpath", "-cp"},
      paramLabel = "PATH",
      description = "Where a recording's specification classes are.")
  @Nullable String classpath;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = Durations.class,
      description = "The time to spend on checking each file, such as 30s (default: 5m).")
  Duration timeout = Limits.DEFAULT_TIMEOUT;

  @Option(names = "--json", description = "Print one JSON object for each file.")
  boolean json;

  /** Checks on a thread of its own, so that the time limit holds even if the input never ends. */
  Report check(String name, Request request, Task task) {
    FutureTask<Report> future =
        new FutureTask<>(() -> task.run(new InputCheck(name, request, Limits.of(timeout))));
    Thread thread = new Thread(future, "stepwise-check");
    thread.setDaemon(true);
    thread.start();
    try {
      return future.get(timeout.plus(GRACE).toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return Report.unknown(name, Limits.TIME_RAN_OUT);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Report.unknown(name, "the check was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException || e.getCause() instanceof BadInput) {
        return Report.error(name, Inputs.describe((Exception) e.getCause()));
      }
      throw new IllegalStateException("checking " + name, e.getCause());
    }
  }

  Verdict print(Report report, PrintWriter out) {
    out.print(json ? JsonReport.of(report) + System.lineSeparator() : TextReport.of(report));
    out.flush();
    return report.verdict();
  }
}

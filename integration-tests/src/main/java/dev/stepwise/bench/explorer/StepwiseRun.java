package dev.stepwise.bench.explorer;

import dev.stepwise.internal.agent.Workshops;
import dev.stepwise.internal.explore.Exploration;
import dev.stepwise.internal.explore.ExploreReport;
import dev.stepwise.internal.explore.Explored;
import dev.stepwise.internal.explore.Options;
import dev.stepwise.internal.report.Verdict;
import java.util.List;

/**
 * The explorer on a sample. Given a class, threads and operations, it prints its warm executions a
 * second.
 */
public final class StepwiseRun {
  private StepwiseRun() {}

  public static void main(String[] arguments) {
    Options options = new Options();
    options.threads = Integer.parseInt(arguments[1]);
    options.operations = Integer.parseInt(arguments[2]);
    options.search = Options.Search.EXHAUSTIVE;
    options.schedules = VersusLincheck.SCHEDULES;
    VersusLincheck.printRate(() -> passing(arguments[0], options).schedules());
  }

  static Explored passing(String className, Options options) {
    Explored result =
        Exploration.ofClass(
            Workshops.of(ClassLoader.getSystemClassLoader(), ""), List.of(className), options);
    if (result.verdict() != Verdict.OK) {
      throw new IllegalStateException(ExploreReport.text(result, List.of()));
    }
    return result;
  }
}

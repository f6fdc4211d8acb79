package dev.stepwise.bench.explorer;

import dev.stepwise.bench.Timed;
import dev.stepwise.samples.Invoices;
import dev.stepwise.samples.MichaelScottQueue;
import dev.stepwise.samples.TreiberStack;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Times both tools in turn on the same samples, each run in a JVM of its own. Argument: Lincheck's
 * class path.
 */
public final class VersusLincheck {
  /** The most schedules of a scenario on either side, which is Lincheck's default. */
  static final int SCHEDULES = 10_000;

  private static final int COLD_RUNS = 5;
  private static final long LEAST_NANOS = TimeUnit.SECONDS.toNanos(15);

  private VersusLincheck() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String own = System.getProperty("java.class.path");
    List<String> stepwise = List.of(Timed.JAVA, "-cp", own, StepwiseRun.class.getName());
    List<String> lincheck =
        List.of(
            Timed.JAVA,
            "-cp",
            own + File.pathSeparator + arguments[0],
            LincheckRun.class.getName());
    for (Class<?> type : List.of(TreiberStack.class, MichaelScottQueue.class)) {
      for (List<String> size : List.of(List.of("2", "3"), List.of("3", "2"))) {
        double ours = rate(stepwise, type, size);
        double theirs = rate(lincheck, type, size);
        System.out.printf(
            Locale.ROOT,
            "%s, %s: Stepwise %,.0f a second, Lincheck %,.0f, ratio %.1f%n",
            type.getSimpleName(),
            String.join(" x ", size),
            ours,
            theirs,
            ours / theirs);
      }
    }
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    for (int run = 0; run < COLD_RUNS; run++) {
      ours.add(
          Timed.run(
                  List.of(
                      Timed.JAVA,
                      "-jar",
                      Timed.JAR,
                      "explore",
                      "-cp",
                      own,
                      Invoices.class.getName()))
              .expecting(1));
      theirs.add(Timed.run(lincheck).expecting(1));
    }
    System.out.printf(
        Locale.ROOT,
        "racy counter, cold: Stepwise %.2f s, Lincheck %.2f s, ratio %.2f%n",
        Timed.median(ours),
        Timed.median(theirs),
        Timed.median(ours) / Timed.median(theirs));
  }

  /**
   * Repeats a search, which returns its executions, for a while to warm up and as long again to
   * measure.
   */
  static void printRate(LongSupplier search) {
    double rate = 0;
    for (int round = 0; round < 2; round++) {
      long start = System.nanoTime();
      long executions = 0;
      while (System.nanoTime() - start < LEAST_NANOS) {
        executions += search.getAsLong();
      }
      rate = executions * 1e9 / (System.nanoTime() - start);
    }
    System.out.println(rate);
  }

  private static double rate(List<String> command, Class<?> type, List<String> size)
      throws IOException, InterruptedException {
    Timed run =
        Timed.run(Stream.of(command, List.of(type.getName()), size).flatMap(List::stream).toList());
    run.expecting(0);
    return Double.parseDouble(run.output().strip());
  }
}

package dev.stepwise.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One run of a command: how long the whole process took, how it ended and what it printed. */
public record Timed(double seconds, int status, String output) {
  public static final String JAR = "agent/target/stepwise.jar";
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  public static Timed run(List<String> command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    int status = process.waitFor();
    return new Timed((System.nanoTime() - start) / 1e9, status, output);
  }

  /** Returns the time, unless the run did not end as it should have. */
  public double expecting(int wanted) {
    if (status != wanted) {
      throw new IllegalStateException(
          "exit status " + status + " instead of " + wanted + ": " + output);
    }
    return seconds;
  }

  public static double median(List<Double> times) {
    return times.stream().sorted().toList().get(times.size() / 2);
  }
}

package dev.stepwise.bench.checker;

import dev.stepwise.bench.Timed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Times both whole processes in turn on the same files. Arguments: a scratch folder, and LinP's
 * executable.
 */
public final class VersusLinp {
  private static final int RUNS = 5;

  private VersusLinp() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    for (String model : List.of("queue", "stack")) {
      Path file = new Generator(model, 1_000_000, 64, false, 0, true).write(Path.of(arguments[0]));
      List<Double> ours = new ArrayList<>();
      List<Double> theirs = new ArrayList<>();
      for (int run = 0; run < RUNS; run++) {
        ours.add(
            Timed.run(List.of(Timed.JAVA, "-jar", Timed.JAR, "check", file.toString()))
                .expecting(0));
        Timed peer = Timed.run(List.of(arguments[1], "-x", file.toString()));
        if (!peer.output().startsWith("1")) {
          throw new IllegalStateException(
              "LinP does not find " + file + " linearizable: " + peer.output());
        }
        theirs.add(peer.seconds());
      }
      System.out.printf(
          Locale.ROOT,
          "%s: Stepwise %.2f s, LinP %.2f s, ratio %.2f%n",
          model,
          Timed.median(ours),
          Timed.median(theirs),
          Timed.median(ours) / Timed.median(theirs));
    }
  }
}

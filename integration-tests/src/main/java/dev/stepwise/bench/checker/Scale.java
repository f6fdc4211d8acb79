package dev.stepwise.bench.checker;

import dev.stepwise.bench.Timed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Times {@code check} in a 512 MB heap on each model, at two sizes. Arguments: a scratch folder,
 * then any models.
 */
public final class Scale {
  private record Row(String model, int operations, int processes, int timeouts) {}

  private static final int MILLION = 1_000_000;
  private static final int FEW = 10;

  private Scale() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<Row> rows = new ArrayList<>();
    Stream.of("register", "queue", "stack", "priority-queue", "set", "consensus", "snapshot")
        .forEach(model -> rows.add(new Row(model, MILLION, 64, FEW)));
    rows.add(new Row("cas-register", MILLION, 4, 0));
    rows.add(new Row("cas-register", MILLION / 10, 16, 0));
    rows.removeIf(row -> arguments.length > 1 && !List.of(arguments).contains(row.model()));
    System.out.println(
        "model, processes, operations: seconds to pass (ratio to a tenth), to fail (ratio), to pass with timeouts");
    for (Row row : rows) {
      Path folder = Path.of(arguments[0]);
      double pass = time(folder, row, row.operations(), false, 0);
      double fail = time(folder, row, row.operations(), true, 0);
      System.out.printf(
          Locale.ROOT,
          "%s, %d, %d: %.1f (%.1f), %.1f (%.1f), %.1f%n",
          row.model(),
          row.processes(),
          row.operations(),
          pass,
          pass / time(folder, row, row.operations() / 10, false, 0),
          fail,
          fail / time(folder, row, row.operations() / 10, true, 0),
          time(
              folder,
              row,
              row.operations(),
              false,
              row.timeouts() > 0 ? row.timeouts() : row.operations() / 100));
    }
  }

  private static double time(Path folder, Row row, int operations, boolean faulty, int timeouts)
      throws IOException, InterruptedException {
    Path file =
        new Generator(row.model(), operations, row.processes(), faulty, timeouts, false)
            .write(folder);
    double seconds =
        Timed.run(
                List.of(
                    Timed.JAVA,
                    "-Xmx512m",
                    "-jar",
                    Timed.JAR,
                    "check",
                    "--timeout",
                    "60s",
                    "--model",
                    row.model(),
                    file.toString()))
            .expecting(faulty ? 1 : 0);
    Files.delete(file);
    return seconds;
  }
}

package dev.stepwise.bench.agent;

import static java.util.Objects.requireNonNull;

import dev.stepwise.bench.Timed;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.IntStream;

/**
 * Times an application without annotations, with and without the agent in turn. Argument: a large
 * jar, all of whose classes it loads before it computes for a while.
 */
public final class Bystander {
  private static final int RUNS = 7;
  private static final int ROUNDS = 60;

  private Bystander() {}

  /** The application. With a second argument it prints the seconds of its best round of work. */
  public static final class Application {
    private Application() {}

    public static void main(String[] arguments) throws IOException {
      try (JarFile jar = new JarFile(arguments[0])) {
        jar.stream()
            .map(JarEntry::getName)
            .filter(name -> name.endsWith(".class") && !name.contains("-"))
            .forEach(Application::load);
      }
      double best = Double.MAX_VALUE;
      for (int round = 0; round < ROUNDS && arguments.length > 1; round++) {
        long start = System.nanoTime();
        Map<Integer, Integer> counts = new ConcurrentHashMap<>();
        IntStream.range(0, 2_000_000).forEach(i -> counts.merge(i & 1023, 1, Integer::sum));
        best = Math.min(best, (System.nanoTime() - start) / 1e9);
      }
      System.out.println(best);
    }

    private static void load(String file) {
      try {
        Class.forName(
            file.substring(0, file.lastIndexOf('.')).replace('/', '.'),
            false,
            Application.class.getClassLoader());
      } catch (ClassNotFoundException | NoClassDefFoundError e) {
        // It needs another jar.
      }
    }
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> agents =
        List.of(
            "-Dagent=none", "-javaagent:" + Timed.JAR + "=level=off", "-javaagent:" + Timed.JAR);
    Map<String, List<Double>> starts = new LinkedHashMap<>();
    Map<String, List<Double>> rounds = new HashMap<>();
    String classes = System.getProperty("java.class.path") + File.pathSeparator + arguments[0];
    for (int run = 0; run < RUNS; run++) {
      for (String agent : agents) {
        List<String> command =
            new ArrayList<>(
                List.of(
                    Timed.JAVA, agent, "-cp", classes, Application.class.getName(), arguments[0]));
        starts
            .computeIfAbsent(agent, key -> new ArrayList<>())
            .add(Timed.run(command).expecting(0));
        command.add("work");
        if (run % 3 == 0) {
          rounds
              .computeIfAbsent(agent, key -> new ArrayList<>())
              .add(Double.parseDouble(Timed.run(command).output().strip()));
        }
      }
    }
    starts.forEach(
        (agent, times) ->
            System.out.printf(
                Locale.ROOT,
                "%s: starts in %.2f s, works for %.1f ms%n",
                agent,
                Timed.median(times),
                1e3 * Timed.median(requireNonNull(rounds.get(agent)))));
  }
}

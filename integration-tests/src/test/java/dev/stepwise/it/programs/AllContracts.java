package dev.stepwise.it.programs;

import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.detector.FailureDetector;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.register.RegularRegister;
import dev.stepwise.register.SafeRegister;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the contract of every algorithm on real threads, many times. */
public final class AllContracts {
  private static final int ROUNDS = 12;
  private static final int PROCESSES = 5;
  private static final Pattern CALL = Pattern.compile("(\\w+)\\(([^)]*)\\)");

  private AllContracts() {}

  public static void main(String[] arguments) throws Exception {
    ExecutorService pool = Executors.newCachedThreadPool();
    for (Class<?> type : Contract.algorithms()) {
      if (Contract.of(type).isLockStep()) {
        continue;
      }
      Algorithm algorithm = type.getAnnotation(Algorithm.class);
      RegisterFactory base =
          algorithm.baseConsistency() == Consistency.ATOMIC
              ? RegisterFactory.hardware()
              : algorithm.baseConsistency() == Consistency.REGULAR
                  ? RegularRegister::new
                  : SafeRegister::new;
      for (int round = 0; round < ROUNDS; round++) {
        run(
            type,
            Math.min(2 + round % (PROCESSES - 1), Contract.mostProcesses(algorithm)),
            base,
            pool);
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      LockStep.runAll(pool, round);
    }
    pool.shutdown();
  }

  /** Makes an object and runs its contract once. */
  public static void run(Class<?> type, int processes, RegisterFactory base, ExecutorService pool)
      throws Exception {
    Object object = create(type, processes, base);
    AtomicInteger ready = new AtomicInteger();
    List<String> rows = Contract.of(type).scenario(type, processes);
    LockStep.together(
        pool, processes, p -> perform(object, p, rows.get(p), () -> await(ready, processes)));
  }

  /** Returns the number of processes, and then the declared parameters. */
  public static int[] numbers(Algorithm algorithm, int processes) {
    return IntStream.concat(
            IntStream.of(processes),
            Arrays.stream(algorithm.parameters())
                .mapToInt(text -> Integer.parseInt(text.substring(2))))
        .toArray();
  }

  private static Object create(Class<?> type, int processes, RegisterFactory base)
      throws ReflectiveOperationException {
    Constructor<?> shortest =
        Collections.min(
            Arrays.stream(type.getConstructors())
                .filter(each -> !List.of(each.getParameterTypes()).contains(FailureDetector.class))
                .toList(),
            Comparator.comparingInt(Constructor::getParameterCount));
    Iterator<Integer> numbers =
        Arrays.stream(numbers(type.getAnnotation(Algorithm.class), processes)).iterator();
    Map<Class<?>, Object> others =
        Map.of(
            RegisterFactory.class,
            base,
            List.class,
            Collections.nCopies(processes, 0),
            Boolean.class,
            false,
            Object.class,
            0,
            long.class,
            0);
    return shortest.newInstance(
        Arrays.stream(shortest.getParameterTypes())
            .map(each -> each == int.class ? numbers.next() : others.get(each))
            .toArray());
  }

  private static Object perform(Object object, int process, String row, Runnable start)
      throws ReflectiveOperationException {
    List<MatchResult> calls = CALL.matcher(row).results().toList();
    start.run();
    for (MatchResult call : calls) {
      Method method =
          Arrays.stream(object.getClass().getMethods())
              .filter(m -> m.getName().equals(call.group(1)))
              .findAny()
              .orElseThrow();
      Stream<Object> values =
          Arrays.stream(call.group(2).split(", "))
              .filter(text -> !text.isEmpty())
              .map(
                  text ->
                      Character.isDigit(text.charAt(0))
                          ? (Object) Integer.valueOf(text)
                          : (Object) Boolean.valueOf(text));
      method.invoke(object, Stream.concat(Stream.of(process), values).toArray());
    }
    return object;
  }

  @SuppressWarnings("ThreadPriorityCheck")
  private static void await(AtomicInteger ready, int processes) {
    for (ready.incrementAndGet(); ready.get() < processes; ) {
      Thread.yield();
    }
  }
}

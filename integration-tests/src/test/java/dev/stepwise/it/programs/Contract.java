package dev.stepwise.it.programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What each process does to an object of one kind, under the explorer and on real threads alike.
 * The checker knows what the answers must be. In a row, # is a value that no other call has, and P
 * is the process.
 */
public enum Contract {
  REGISTER("write(#), read()"),
  SNAPSHOT("update(P, #), scan()"),
  COLLECT("store(#), collect()", "collect(), store(#), collect()"),
  IMMEDIATE_SNAPSHOT("updateAndScan(#), updateAndScan(#)", "updateAndScan(#)"),
  ITERATED_SNAPSHOT("updateAndScan(#), updateAndScan(#)"),
  COMPLIANT_ROUNDS("updateAndScan(#), updateAndScan(#)"),
  SPLITTER("enter()"),
  RENAMING("rename(#)"),
  STATIC_RENAMING("rename(#)"),
  TIMESTAMP("next(), next()", "next()"),
  CONSENSUS("propose(#)"),
  GRACEFUL_CONSENSUS("propose(#)"),
  COMMIT_ADOPT("propose(1)", "propose(2)", "propose(1)"),
  SAFE_AGREEMENT("propose(#), resolve()"),
  SET_AGREEMENT("propose(#)"),
  REPEATED_SET_AGREEMENT("propose(#), propose(#)"),
  APPROXIMATE_AGREEMENT("propose(0)", "propose(1)"),
  TOTAL_ORDER("append(#), append(#)"),
  COUNTER("increment(), get()"),
  QUEUE("enqueue(#), dequeue()"),
  WEAK_QUEUE("enqueue(#), dequeue()", "dequeue(), enqueue(#)"),
  COUNTING_SET("insert(#), remove(2), total()", "insert(#), remove(1)", "insert(#), remove(3)"),
  SET("add(1), remove(2), contains(1)", "add(2), remove(1)", "contains(2), add(1)"),
  CAS_REGISTER(
      "compareAndSet(0, 1), read()",
      "compareAndSet(0, 2), compareAndSet(1, 0)",
      "compareAndSet(2, 0), read()"),
  CAS_ARRAY(
      "compareAndSet(0, 0, 1), compareAndSet(1, 0, 1), read(0)",
      "compareAndSet(0, 0, 2), read(1)",
      "compareAndSet(1, 0, 3)"),
  WAKEUP("wake()"),
  MUTEX("acquire(), release(), acquire(), release()", "acquire(), release()"),
  FAILURE_DETECTOR(
      "perfect(), suspected(), quorum(), stop()", "leader(7), leader(7), distrusted(), perfect()"),
  DETECTOR_DAG("sample(), sample()"),
  SAMPLED_RUN("simulate(0, 4)", "simulate(1, 4)"),
  AGREED_WAIT("await(1, 1, 2)"),

  // These run in lock step. They have their stock scenarios, and on real threads LockStep.
  EVENTUAL_LEADER,
  RELIABLE_BROADCAST,
  ROTOR,
  BYZANTINE_AGREEMENT,
  PARALLEL_AGREEMENT,
  HALVING,
  DYNAMIC_HALVING,
  EVENT_ORDER;

  /** Operations that some classes have in the place of those in the rows. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "increment",
          "getAndIncrement",
          "get",
          "getAndIncrement",
          "compareAndSet",
          "compareAndExchange");

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> rows;

  Contract(String... rows) {
    this.rows = List.of(rows);
  }

  /** Returns the algorithms that ship. */
  public static List<Class<?>> algorithms() throws IOException, ClassNotFoundException {
    List<Class<?>> all = new ArrayList<>();
    try (InputStream index = Operation.class.getResourceAsStream("/META-INF/stepwise/algorithms")) {
      for (String name : new String(index.readAllBytes(), UTF_8).lines().toList()) {
        all.add(Class.forName(name));
      }
    }
    return all;
  }

  public static Contract of(Class<?> type) {
    Shared shared = type.getAnnotation(Shared.class);
    return shared == null
        ? of(type.getInterfaces().length == 0 ? type.getSuperclass() : type.getInterfaces()[0])
        : valueOf(shared.model().toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  public boolean isLockStep() {
    return rows.isEmpty();
  }

  public static int mostProcesses(Algorithm algorithm) {
    return algorithm.sharing() == Sharing.SINGLE_READER ? 2 : algorithm.maxProcesses();
  }

  /** Returns the calls of each process on one of the kind's classes. */
  public List<String> scenario(Class<?> type, int processes) {
    Algorithm algorithm = type.getAnnotation(Algorithm.class);
    int[] fresh = {0};
    List<String> scenario = new ArrayList<>();
    for (int process = 0; process < processes; process++) {
      String row = rows.get(process % rows.size());
      if (this == REGISTER && algorithm.sharing() != Sharing.MULTI_WRITER) {
        String writes =
            algorithm.range() == Range.BIT ? "write(true), write(false)" : "write(2), write(1)";
        row = process == 0 ? writes : processes == 2 ? "read(), read(), read()" : "read(), read()";
      } else if (algorithm.oneShot()) {
        row = row.substring(0, row.indexOf(')') + 1);
      }
      for (Map.Entry<String, String> synonym : SYNONYMS.entrySet()) {
        boolean missing =
            Arrays.stream(type.getMethods())
                .noneMatch(method -> method.getName().equals(synonym.getKey()));
        row = missing ? row.replace(synonym.getKey() + "(", synonym.getValue() + "(") : row;
      }
      scenario.add(
          Pattern.compile("#")
              .matcher(row.replace("P", "" + process))
              .replaceAll(
                  place -> "" + (algorithm.range() == Range.BIT ? ++fresh[0] % 2 : ++fresh[0])));
    }
    return scenario;
  }
}

package dev.stepwise.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The public API, and through it the conventions of each model's history. */
class CheckerTest {
  /** Takes out any one of the values that were put in. */
  private static final class Bag implements Model<Set<Object>> {
    @Override
    public Set<Object> initial() {
      return Set.of();
    }

    @Override
    public List<Set<Object>> step(Set<Object> state, Call call) {
      if (call.name().equals("put")) {
        return List.of(
            Stream.concat(state.stream(), Stream.of(call.argument())).collect(Collectors.toSet()));
      }
      return state.stream()
          .filter(call::mayReturn)
          .map(taken -> state.stream().filter(v -> !v.equals(taken)).collect(Collectors.toSet()))
          .toList();
    }

    @Override
    public List<?> results(Set<Object> state, Call call) {
      return List.copyOf(state);
    }
  }

  @Test
  void aViolationComesWithItsOperations() {
    Result result =
        Checker.of("stack")
            .check(
                inTurn(
                    "push", 7, null, "pop", null, 7, "push", 1, null, "push", 2, null, "pop", null,
                    1, "pop", null, 9));

    assertThat(result.verdict()).isEqualTo(Result.Verdict.VIOLATION);
    assertThat(result.explanation()).map(Call::argument).containsExactly(1L, 2L, null);
    assertThat(result.culprit()).contains(new Call("pop", null, true, 1L));
    assertThat(result.allowed()).isEqualTo(List.of(2L));
    assertThat(result.toString()).contains("pop() at line 9 returns 1", "could have returned 2");
  }

  @Test
  void aNondeterministicModelTriesEachOutcomeOfAPendingCall() {
    for (String survivor : List.of("a", "b")) {
      HistoryBuilder history =
          inTurn("put", "a", null, "put", "b", null)
              .invoke(1, "take", null)
              .info(1)
              .invoke(0, "take", null)
              .ok(0, survivor);
      assertThat(Checker.of(new Bag()).check(history).verdict()).isEqualTo(Result.Verdict.OK);

      Result twice = Checker.of(new Bag()).check(history.invoke(0, "take", null).ok(0, survivor));
      assertThat(twice.verdict()).isEqualTo(Result.Verdict.VIOLATION);
      assertThat(twice.allowed()).isEqualTo(List.of(survivor.equals("a") ? "b" : "a"));
    }
  }

  @Test
  void theConditionsDifferOnAnInversionAndOnGarbage() {
    Function<Integer, HistoryBuilder> inside =
        second ->
            new HistoryBuilder()
                .invoke(0, "write", 1)
                .invoke(1, "read", null)
                .ok(1, 1)
                .invoke(1, "read", null)
                .ok(1, second)
                .ok(0, 1);

    assertThat(verdicts(inside.apply(0))).containsExactly(false, false, true, true);
    assertThat(verdicts(inside.apply(5))).containsExactly(false, false, false, true);
    assertThat(
            verdicts(
                new HistoryBuilder()
                    .invoke(0, "write", 1)
                    .ok(0, 1)
                    .invoke(1, "read", null)
                    .ok(1, 0)))
        .containsExactly(false, true, false, false);
  }

  @Test
  void sequentialConsistencyIsNotLocal() {
    HistoryBuilder history =
        new HistoryBuilder()
            .invoke(0, "x", "write", 1)
            .ok(0, null)
            .invoke(0, "y", "write", 1)
            .ok(0, null)
            .invoke(1, "y", "read", null)
            .ok(1, 1)
            .invoke(1, "x", "read", null)
            .ok(1, 0);

    Result result = Checker.of("register").initial(0).condition("sequential").check(history);

    assertThat(result.verdict()).isEqualTo(Result.Verdict.VIOLATION);
    assertThat(result.toString())
        .contains("not sequentially consistent", "\"x\".read()", "\"y\".write(1)");
  }

  static Stream<Arguments> conventions() {
    List<Object> write = List.of("w", "x", 1);
    return Stream.of(
        Arguments.of(
            "cas-register",
            new Object[] {
              "write",
              1,
              1,
              "cas",
              List.of(1, 2),
              List.of(1, 2),
              "compareAndSet",
              List.of(1, 3),
              false,
              "read",
              null
            },
            2,
            3),
        Arguments.of(
            "counter",
            new Object[] {
              "add",
              2,
              2,
              "increment",
              null,
              null,
              "inc",
              5,
              5,
              "decrement",
              1,
              1,
              "getAndIncrement",
              null
            },
            7,
            8),
        Arguments.of(
            "set",
            new Object[] {"add", 1, true, "add", 2, 2, "remove", 1, true, "contains", 2},
            true,
            false),
        Arguments.of(
            "map",
            new Object[] {
              "put",
              List.of("k", 1),
              null,
              "put",
              List.of("k", 2),
              List.of("k", 2),
              "put",
              List.of("j", 3),
              null,
              "remove",
              "k"
            },
            2,
            1),
        Arguments.of(
            "kv",
            new Object[] {
              "get",
              "k",
              null,
              "append",
              List.of("k", "a"),
              null,
              "append",
              List.of("k", "b"),
              "b",
              "get",
              "k"
            },
            "ab",
            "ba"),
        Arguments.of(
            "mutex",
            new Object[] {
              "lock", null, null, "release", null, null, "acquire", null, null, "tryLock", null
            },
            false,
            true),
        Arguments.of(
            "deque", new Object[] {"addFirst", 1, 1, "add_first", 2, 2, "pollLast", null}, 1, 2),
        Arguments.of(
            "priority-queue",
            new Object[] {"insert", 10, 10, "insert", 9.5, null, "poll", null},
            10,
            9.5),
        Arguments.of(
            "min-priority-queue",
            new Object[] {"insert", "b", null, "insert", "a", null, "peek", null},
            "a",
            "b"),
        Arguments.of(
            "snapshot",
            new Object[] {"update", 4, 4, "update", List.of(1, 5), null, "scan", null},
            List.of(4, 5),
            List.of(5, 4)),
        Arguments.of("consensus", new Object[] {"propose", "a", true, "propose", "b"}, "a", "b"),
        Arguments.of(
            "multi-register",
            new Object[] {
              "txn",
              List.of(write),
              List.of(write),
              "txn",
              List.of(Arrays.asList("read", "x", null))
            },
            List.of(List.of("read", "x", 1)),
            List.of(List.of("read", "x", 2))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("conventions")
  void eachModelTakesTheRightLastResultAndNoOther(
      String model, Object[] calls, Object right, Object wrong) {
    assertThat(Checker.of(model).check(inTurn(calls).ok(0, right)).verdict())
        .isEqualTo(Result.Verdict.OK);
    assertThat(Checker.of(model).check(inTurn(calls).ok(0, wrong)).verdict())
        .isEqualTo(Result.Verdict.VIOLATION);
  }

  @Test
  void aMapsKeyFieldIsReadInOneWayThroughout() {
    HistoryBuilder entries =
        new HistoryBuilder()
            .invoke(0, "x", "put", 1)
            .ok(0, 1)
            .invoke(0, "x", "cas", List.of(1, 2))
            .ok(0, true)
            .invoke(0, "x", "get", 2)
            .ok(0, 2);
    HistoryBuilder mixed =
        new HistoryBuilder()
            .invoke(0, "x", "put", List.of(1, 2))
            .ok(0, null)
            .invoke(0, "x", "get", null);

    assertThat(Checker.of("map").check(entries).toString())
        .startsWith("ok")
        .contains("1 completion did not tell the result");
    assertThatThrownBy(() -> Checker.of("map").check(mixed))
        .hasMessageContaining("must name the entry too");
    assertThat(Checker.of("map").check(inTurn("put", List.of("x", 1), 1)).verdict())
        .isEqualTo(Result.Verdict.VIOLATION);
  }

  @Test
  void valuesAreCopiedWhenAddedAndComparedByContent() {
    int[] view = {0, 0};
    HistoryBuilder history = inTurn("scan", null, view, "update", List.of(1, 5), null);
    view[1] = 5;
    HistoryBuilder perRegister =
        inTurn("txn", List.of(List.of("r", "y")), List.of(List.of("r", "y", 2)));

    assertThat(
            Checker.of("snapshot")
                .initial(new long[2])
                .check(history.invoke(0, "scan", null).ok(0, view))
                .verdict())
        .isEqualTo(Result.Verdict.OK);
    assertThat(
            Checker.of("multi-register")
                .initial(Map.of("x", 1, "y", 2))
                .check(perRegister)
                .verdict())
        .isEqualTo(Result.Verdict.OK);
  }

  @Test
  void whatIsAllowedIsTrueOfTheWholeHistory() {
    assertThat(
            Checker.of("queue")
                .check(inTurn("add", 1, null, "add", 2, null, "add", 3, null, "poll", null, 3))
                .allowed())
        .isEqualTo(List.of(1L));
  }

  @Test
  void misuseIsNamed() {
    assertThatThrownBy(() -> Checker.of("counter").check(inTurn("inc", "5", null)))
        .hasMessageContaining("a whole number");
    assertThatThrownBy(
            () ->
                Checker.of("snapshot")
                    .check(inTurn("update", List.of(2, 5), null, "scan", null, List.of(0, 5))))
        .hasMessageContaining("3 components");
    assertThatThrownBy(() -> Checker.of("queue").check(new HistoryBuilder().ok(3, 1)))
        .hasMessage("event 1: process 3 returns without a call");
    assertThatThrownBy(() -> Checker.of("quue")).hasMessageContaining("queue, stack");
    assertThatThrownBy(() -> Checker.of("queue").condition("safe").check(new HistoryBuilder()))
        .hasMessageContaining("only a register");
    assertThat(Checker.of("queue").check(new HistoryBuilder()).verdict())
        .isEqualTo(Result.Verdict.UNKNOWN);
  }

  private static List<Boolean> verdicts(HistoryBuilder history) {
    return Stream.of("linearizable", "sequential", "regular", "safe")
        .map(
            condition ->
                Checker.of("register").initial(0).condition(condition).check(history).verdict()
                    == Result.Verdict.OK)
        .toList();
  }

  /**
   * Returns one process's history from names, arguments and results. The last result may be left
   * out.
   */
  private static HistoryBuilder inTurn(Object... calls) {
    HistoryBuilder history = new HistoryBuilder();
    for (int i = 0; i < calls.length; i += 3) {
      history.invoke(0, (String) calls[i], calls[i + 1]);
      if (i + 2 < calls.length) {
        history.ok(0, calls[i + 2]);
      }
    }
    return history;
  }
}

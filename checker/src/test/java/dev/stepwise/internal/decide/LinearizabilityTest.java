package dev.stepwise.internal.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stepwise.internal.explain.Shrinker;
import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.History;
import dev.stepwise.internal.model.BuiltIn;
import dev.stepwise.internal.model.Unset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded comparisons with the brute-force definition. */
class LinearizabilityTest {
  private static final int HISTORIES = 3_000;

  private final Limits limits = Limits.of(Duration.ofMinutes(5));
  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource
  void verdictsAreThoseOfTheDefinitionAndExplanationsFail(BuiltIn model) {
    int failing = 0;
    for (int i = 0; i < HISTORIES; i++) {
      History history = RandomHistories.any(model, random, 4 + i % 7, i % 2 == 0);
      Judge judge = new Linearizability(Reference.specification(model, history));
      Decision decision = judge.decide(history, limits);

      assertThat(decision instanceof Decision.Holds)
          .as(() -> RandomHistories.show(history))
          .isEqualTo(BruteForce.isLinearizable(model, history));
      if (decision instanceof Decision.Fails fails) {
        failing++;
        History core = Shrinker.explain(judge, history, fails, limits).core();
        assertThat(BruteForce.isLinearizable(model, core))
            .as(() -> RandomHistories.show(core))
            .isFalse();
      }
    }
    assertThat(failing).isBetween(HISTORIES / 4, 3 * HISTORIES / 4);
  }

  @ParameterizedTest
  @EnumSource
  void noShrinkingMoveMakesAPassingHistoryFail(BuiltIn model) {
    for (int i = 0; i < HISTORIES / 5; i++) {
      History history = RandomHistories.correct(model, random, 8, i % 2 == 0);
      Judge judge = new Linearizability(Reference.specification(model, history));
      List<History> moved = new ArrayList<>();
      for (int op = 0; op < history.size(); op++) {
        int dropped = op;
        moved.add(history.prefix(history.end(op)));
        if (judge.canDrop(history.action(op))) {
          moved.add(history.filter(other -> other != dropped));
        }
        if (Shrinker.canDropValues(judge, history)) {
          judge
              .valuesOf(history.action(op))
              .forEach(value -> moved.add(Shrinker.withoutValues(judge, history, Set.of(value))));
        }
      }
      assertThat(moved)
          .as(() -> RandomHistories.show(history))
          .allMatch(smaller -> BruteForce.isLinearizable(model, smaller));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"REGISTER", "CAS_REGISTER", "SNAPSHOT"})
  void anUnknownInitialValueAcceptsWhatTheKnownOneDoes(BuiltIn model) {
    for (int i = 0; i < HISTORIES; i++) {
      History history = RandomHistories.correct(model, random, 8, i % 2 == 0);

      assertThat(
              new Linearizability(model.specification(Unset.ANY, history)).decide(history, limits))
          .as(() -> RandomHistories.show(history))
          .isInstanceOf(Decision.Holds.class);
    }
  }

  @Test
  void aRegularReadIsOneThatIsLinearizableWithTheWritesAlone() {
    for (int i = 0; i < HISTORIES; i++) {
      History history = RandomHistories.any(BuiltIn.REGISTER, random, 8, i % 2 == 0);
      IntPredicate isWrite = op -> history.action(op).name().equals("write");
      IntPredicate regular =
          read ->
              BruteForce.isLinearizable(
                  BuiltIn.REGISTER, history.filter(op -> op == read || isWrite.test(op)));
      IntPredicate overlaps =
          read ->
              IntStream.range(0, history.size())
                  .filter(isWrite)
                  .anyMatch(
                      w ->
                          history.start(w) < history.end(read)
                              && history.start(read) < history.end(w));

      assertThat(new WeakRegister(false, 0L).decide(history, limits) instanceof Decision.Holds)
          .as(() -> RandomHistories.show(history))
          .isEqualTo(IntStream.range(0, history.size()).allMatch(regular));
      assertThat(new WeakRegister(true, 0L).decide(history, limits) instanceof Decision.Holds)
          .as(() -> RandomHistories.show(history))
          .isEqualTo(IntStream.range(0, history.size()).allMatch(overlaps.or(regular)));
    }
  }

  @Test
  void aSearchThatRunsOutOfTimeIsUndecided() {
    History history = new History();
    for (int i = 0; i < 40; i++) {
      history.call(i, i, Action.unanswered("enqueue", (long) i));
    }
    history.finish(
        history.call(40, 40, Action.unanswered("dequeue", null)),
        41,
        Action.returned("dequeue", null, -1L));

    Decision decision =
        Search.run(
            Reference.specification(BuiltIn.QUEUE, history), history, Limits.of(Duration.ZERO));

    assertThat(decision)
        .isInstanceOf(Decision.Undecided.class)
        .asString()
        .contains("time ran out", "40 never return");
  }
}

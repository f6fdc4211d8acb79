package dev.stepwise.internal.decide;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.History;
import dev.stepwise.internal.history.Special;
import dev.stepwise.internal.model.BuiltIn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small histories of a correct object, with crashed calls, and then perhaps with wrong results. */
final class RandomHistories {
  private RandomHistories() {}

  static History correct(BuiltIn model, Random random, int size, boolean unique) {
    int processes = 2 + random.nextInt(4);
    int crashOdds = random.nextBoolean() ? 12 : Integer.MAX_VALUE;
    AtomicLong last = new AtomicLong();
    LongSupplier values = unique ? last::incrementAndGet : () -> random.nextInt(3);
    List<Object> state = Reference.initial(model);
    History history = new History();
    Integer[] open = new Integer[processes];
    Action[] answers = new Action[processes];
    for (int time = 0;
        history.size() < size || Arrays.stream(open).anyMatch(Objects::nonNull);
        time++) {
      int p = random.nextInt(processes);
      if (open[p] == null) {
        open[p] =
            history.size() < size
                ? history.call(p, time, Reference.randomCall(model, random, values))
                : null;
        answers[p] = null;
      } else if (random.nextInt(crashOdds) == 0) {
        open[p] = null;
      } else if (answers[p] == null) {
        Action call = history.action(open[p]);
        Object result = Reference.apply(model, state, call);
        answers[p] =
            Action.returned(call.name(), call.argument(), result == Special.VOID ? null : result);
      } else {
        history.finish(open[p], time, answers[p]);
        open[p] = null;
      }
    }
    return history;
  }

  /**
   * Returns a history in which about half the time some results are wrong, or in the wrong place.
   */
  static History any(BuiltIn model, Random random, int size, boolean unique) {
    History history = correct(model, random, size, unique);
    for (int faults = random.nextInt(5); faults > 0; faults--) {
      int a = random.nextInt(size);
      int b = random.nextInt(size);
      Action action = history.action(a);
      Action other = history.action(b);
      if (history.isPending(a)) {
        continue;
      }
      boolean swap = other.isAnswered() && other.name().equals(action.name());
      history.finish(
          a,
          history.end(a),
          Action.returned(
              action.name(),
              action.argument(),
              swap ? other.result() : spoil(action.result(), random)));
      if (swap) {
        history.finish(
            b, history.end(b), Action.returned(other.name(), other.argument(), action.result()));
      }
    }
    return history;
  }

  static String show(History history) {
    return IntStream.range(0, history.size())
        .mapToObj(
            i ->
                "p%d [%d, %s] %s"
                    .formatted(
                        history.process(i),
                        history.start(i),
                        history.isPending(i) ? "" : history.end(i),
                        history.action(i)))
        .collect(Collectors.joining("\n", "\n", "\n"));
  }

  private static Object spoil(Object result, Random random) {
    if (result instanceof Boolean flag) {
      return !flag;
    } else if (result instanceof List<?> view) {
      List<Object> other = new ArrayList<>(view);
      other.set(random.nextInt(view.size()), (long) random.nextInt(4));
      return other;
    }
    return random.nextInt(4) == 0 ? null : (Object) (long) random.nextInt(4);
  }
}

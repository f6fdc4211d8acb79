package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.support.Nullables;
import dev.stepwise.internal.support.Once;
import dev.stepwise.internal.support.Require;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The proposals of two processes, one of which wins some primitive. */
final class Duel<T> {
  private final Once once;
  private final List<Register<@Nullable T>> proposals;

  Duel(int processes, String primitive, RegisterFactory base) {
    once = new Once(Require.atMostTwo(processes, primitive));
    proposals = base.onePerProcess(2, Nullables.typed(null));
  }

  /** Comes before the process competes, so that the loser finds the winner's proposal. */
  void publish(int process, T value) {
    once.check(process);
    proposals.get(process).write(process, requireNonNull(value));
  }

  T rivalOf(int process) {
    return requireNonNull(proposals.get(1 - process).read(process));
  }
}

package dev.stepwise.internal.model;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.Special;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An unbounded queue or stack. A removal or a peek answers null if it is empty. */
final class ContainerModel extends Deterministic<Sequence> {
  static final List<Signature> QUEUE =
      List.of(
          Signature.of(
              "enqueue",
              1,
              Signature.Returns.NOTHING,
              "enq add offer put addlast offerlast insert push"),
          Signature.of(
              "dequeue",
              0,
              Signature.Returns.VALUE_OR_EMPTY,
              "deq poll remove take pollfirst removefirst pop"),
          Signature.of("peek", 0, Signature.Returns.VALUE_OR_EMPTY, "element peekfirst front"));
  static final List<Signature> STACK =
      List.of(
          Signature.of(
              "push", 1, Signature.Returns.NOTHING, "add offer put addfirst offerfirst insert"),
          Signature.of(
              "pop", 0, Signature.Returns.VALUE_OR_EMPTY, "poll remove take pollfirst removefirst"),
          Signature.of("peek", 0, Signature.Returns.VALUE_OR_EMPTY, "top element peekfirst"));

  private final boolean fifo;

  ContainerModel(boolean fifo) {
    this.fifo = fifo;
  }

  @Override
  public Sequence initial() {
    return Sequence.EMPTY;
  }

  @Override
  @Nullable Object result(Sequence state, Action action) {
    if (inserts(action)) {
      return Special.VOID;
    }
    return fifo ? state.first() : state.last();
  }

  @Override
  Sequence next(Sequence state, Action action) {
    if (inserts(action)) {
      return state.append(action.argument());
    } else if (action.name().equals("peek")) {
      return state;
    }
    return fifo ? state.withoutFirst() : state.withoutLast();
  }

  @Override
  public boolean changesNothing(Action action) {
    return action.name().equals("peek")
        || (!inserts(action) && action.isAnswered() && action.result() == null);
  }

  @Override
  public List<?> valuesOf(Action action) {
    Object value = inserts(action) ? action.argument() : action.result();
    return value == null ? List.of() : List.of(value);
  }

  private static boolean inserts(Action action) {
    return action.name().equals("enqueue") || action.name().equals("push");
  }
}

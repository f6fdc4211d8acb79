package dev.stepwise.internal.model;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.Special;
import java.util.List;

/** A whole number that is read and added to. */
public final class CounterModel extends Deterministic<Long> {
  static final List<Signature> OPERATIONS =
      List.of(
          Signature.of(
              "read", 0, Signature.Returns.VALUE, "get sum value count intvalue longvalue"),
          Signature.of("add", 1, Signature.Returns.NOTHING, ""),
          Signature.of("increment", 0, Signature.Returns.NOTHING, "inc incr"),
          Signature.of("decrement", 0, Signature.Returns.NOTHING, "dec decr"),
          Signature.of("add-and-get", 1, Signature.Returns.VALUE, ""),
          Signature.of("get-and-add", 1, Signature.Returns.VALUE, "fetchandadd fetchadd"),
          Signature.of("increment-and-get", 0, Signature.Returns.VALUE, ""),
          Signature.of("get-and-increment", 0, Signature.Returns.VALUE, "fetchandincrement"),
          Signature.of("decrement-and-get", 0, Signature.Returns.VALUE, ""),
          Signature.of("get-and-decrement", 0, Signature.Returns.VALUE, "fetchanddecrement"));

  private final long initial;

  public CounterModel(long initial) {
    this.initial = initial;
  }

  @Override
  public Long initial() {
    return initial;
  }

  @Override
  Object result(Long state, Action action) {
    if (action.name().endsWith("-get")) {
      return next(state, action);
    }
    return action.name().equals("read") || action.name().startsWith("get-") ? state : Special.VOID;
  }

  @Override
  Long next(Long state, Action action) {
    return switch (action.name()) {
      case "read" -> state;
      case "increment", "increment-and-get", "get-and-increment" -> state + 1;
      case "decrement", "decrement-and-get", "get-and-decrement" -> state - 1;
      default -> state + (Long) requireNonNull(action.argument());
    };
  }

  @Override
  public boolean changesNothing(Action action) {
    return action.name().equals("read");
  }
}

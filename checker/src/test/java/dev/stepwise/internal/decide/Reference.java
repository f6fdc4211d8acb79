package dev.stepwise.internal.decide;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.History;
import dev.stepwise.internal.history.Special;
import dev.stepwise.internal.model.BuiltIn;
import dev.stepwise.internal.model.Specification;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;

/** The models once more, as plainly as they can be written: calls on a mutable list. */
final class Reference {
  private Reference() {}

  static List<Object> initial(BuiltIn model) {
    return new ArrayList<>(
        switch (model) {
          case REGISTER, CAS_REGISTER, COUNTER -> List.of(0L);
          case SNAPSHOT -> List.of(0L, 0L, 0L);
          default -> List.of();
        });
  }

  static Specification<?> specification(BuiltIn model, History history) {
    List<Object> initial = initial(model);
    return model.specification(
        model == BuiltIn.SNAPSHOT ? initial : initial.isEmpty() ? null : initial.get(0), history);
  }

  /** Returns a call. The supplier gives the values to put in. */
  static Action randomCall(BuiltIn model, Random random, LongSupplier values) {
    String[] names =
        switch (model) {
          case REGISTER -> new String[] {"read", "write"};
          case CAS_REGISTER -> new String[] {"read", "write", "cas", "cas", "exchange", "swap"};
          case SNAPSHOT -> new String[] {"update", "update", "scan", "scan", "read"};
          case CONSENSUS -> new String[] {"propose", "claim", "exchange", "read"};
          case COUNTER ->
              new String[] {"read", "add", "increment-and-get", "get-and-add", "decrement"};
          case QUEUE -> new String[] {"enqueue", "enqueue", "dequeue", "dequeue", "peek"};
          case STACK -> new String[] {"push", "push", "pop", "pop", "peek"};
        };
    String name = names[random.nextInt(names.length)];
    long small = random.nextInt(3);
    return Action.unanswered(
        name,
        switch (model.signature(name).arity()) {
          case 0 -> null;
          case 1 -> name.equals("read") ? small : values.getAsLong();
          default -> List.of(small, values.getAsLong());
        });
  }

  /** Runs a call, and returns its result or {@link Special#VOID}. */
  static Object apply(BuiltIn model, List<Object> state, Action call) {
    Object argument = call.argument();
    Object first = state.isEmpty() ? null : state.get(0);
    if (model == BuiltIn.CONSENSUS) {
      if (first == null && argument != null) {
        state.add(argument);
      }
      return call.name().equals("claim")
          ? first == null
          : call.name().equals("propose") ? state.get(0) : first;
    }
    switch (call.name()) {
      case "read" -> {
        return argument == null ? first : state.get(((Long) argument).intValue());
      }
      case "scan" -> {
        return new ArrayList<>(state);
      }
      case "cas", "exchange" -> {
        boolean same = first.equals(call.arguments().get(0));
        state.set(0, same ? call.arguments().get(1) : first);
        return call.name().equals("cas") ? same : first;
      }
      case "swap" -> {
        return state.set(0, argument);
      }
      case "increment-and-get" -> {
        state.set(0, (Long) first + 1);
        return state.get(0);
      }
      case "get-and-add" -> {
        return state.set(0, (Long) first + (Long) argument);
      }
      case "dequeue", "pop" -> {
        return first == null ? null : state.remove(0);
      }
      case "peek" -> {
        return first;
      }
      case "write" -> state.set(0, argument);
      case "update" ->
          state.set(((Long) call.arguments().get(0)).intValue(), call.arguments().get(1));
      case "add" -> state.set(0, (Long) first + (Long) argument);
      case "decrement" -> state.set(0, (Long) first - 1);
      case "enqueue" -> state.add(argument);
      case "push" -> state.add(0, argument);
      default -> throw new IllegalArgumentException(call.name());
    }
    return Special.VOID;
  }
}

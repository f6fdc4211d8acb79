package dev.stepwise.internal.decide;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.Special;
import dev.stepwise.internal.model.BuiltIn;
import java.util.ArrayList;
import java.util.List;

/** The rest of the {@link Reference} models. */
final class ReferenceCollections {
  private ReferenceCollections() {}

  static Object apply(BuiltIn model, List<Object> state, Action call) {
    Object argument = call.argument();
    int end =
        call.name().endsWith("last") || model == BuiltIn.PRIORITY_QUEUE ? state.size() - 1 : 0;
    switch (call.name()) {
      case "add" -> {
        return !state.contains(argument) && state.add(argument);
      }
      case "remove" -> {
        return state.remove(argument);
      }
      case "contains" -> {
        return state.contains(argument);
      }
      case "try-acquire" -> {
        return state.isEmpty() && state.add("held");
      }
      case "release" -> {
        return state.remove("held") ? Special.VOID : Reference.IMPOSSIBLE;
      }
      case "insert" -> {
        state.add(argument);
        state.sort(null);
      }
      case "add-first" -> state.add(0, argument);
      case "add-last" -> state.add(argument);
      default -> {
        return state.isEmpty()
            ? null
            : call.name().startsWith("peek") ? state.get(end) : state.remove(end);
      }
    }
    return Special.VOID;
  }

  /** The keys are 0, 1 and 2. */
  static Object applyByKey(BuiltIn model, List<Object> state, Action call) {
    if (model == BuiltIn.MULTI_REGISTER) {
      return transaction(state, call);
    }
    List<?> arguments = call.argument() instanceof List<?> list ? list : List.of(call.argument());
    int key = ((Long) arguments.get(0)).intValue();
    Object held = state.get(key);
    Object last = arguments.get(arguments.size() - 1);
    boolean matches = call.name().equals("replace") && arguments.get(1).equals(held);
    state.set(
        key,
        switch (call.name()) {
          case "put" -> last;
          case "append" -> held + "" + last;
          case "put-if-absent" -> held == null ? last : held;
          case "remove" -> null;
          default -> matches ? last : held;
        });
    return switch (call.name()) {
      case "replace" -> matches;
      case "contains-key" -> held != null;
      default -> model == BuiltIn.KV && !call.name().equals("get") ? Special.VOID : held;
    };
  }

  private static Object transaction(List<Object> state, Action call) {
    List<Object> reads = new ArrayList<>();
    for (Object item : call.arguments()) {
      List<?> step = (List<?>) item;
      int key = ((Long) step.get(1)).intValue();
      if (step.size() == 2) {
        reads.add(state.get(key));
      } else {
        state.set(key, step.get(2));
      }
    }
    return reads;
  }
}

package dev.stepwise.internal.model;

import dev.stepwise.internal.history.Action;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Named registers with atomic transactions. The argument lists the steps, each {@code [read name]}
 * or {@code [write name value]}, and the result lists what the reads found.
 */
final class MultiRegisterModel implements Specification<Map<Object, Object>> {
  static final List<Signature> OPERATIONS =
      List.of(Signature.of("txn", 1, Signature.Returns.VIEW, "transaction"));

  private final Object initial;
  private final Map<Object, Object> start = new HashMap<>();

  /** Takes the value that all registers start with, or a map that gives each its own. */
  MultiRegisterModel(@Nullable Object initial) {
    this.initial = initial instanceof Map<?, ?> ? Unset.NIL : Unset.wrap(initial);
    if (initial instanceof Map<?, ?> each) {
      each.forEach(
          (name, value) -> Stream.ofNullable(value).forEach(present -> start.put(name, present)));
    }
  }

  static boolean isTransaction(@Nullable Object argument) {
    return argument instanceof List<?> steps
        && steps.stream()
            .allMatch(
                item ->
                    item instanceof List<?> step
                        && step.size() == (isRead(step) ? 2 : 3)
                        && (isRead(step) || "write".equals(step.get(0)))
                        && step.get(1) != null);
  }

  @Override
  public Map<Object, Object> initial() {
    return start;
  }

  @Override
  public List<Map<Object, Object>> step(Map<Object, Object> state, Action action) {
    List<@Nullable Object> found = new ArrayList<>();
    Map<Object, Object> next = run(state, action, found);
    boolean allRead =
        !action.isAnswered()
            || (action.result() instanceof List<?> results && results.size() == found.size());
    return next != null && allRead ? List.of(next) : List.of();
  }

  @Override
  public @Nullable Action answer(Map<Object, Object> state, Action action) {
    List<@Nullable Object> found = new ArrayList<>();
    run(state, action.withoutAnswer(), found);
    return found.contains(Unset.ANY) ? null : Action.returned("txn", action.argument(), found);
  }

  @Override
  public boolean changesNothing(Action action) {
    return action.arguments().stream().allMatch(step -> isRead((List<?>) step));
  }

  @Override
  public Specification<?> fromAnyState() {
    return new MultiRegisterModel(Unset.ANY);
  }

  /** Returns null if a read does not match. A result of {@link Unset#ANY} matches anything. */
  private @Nullable Map<Object, Object> run(
      Map<Object, Object> state, Action action, List<@Nullable Object> found) {
    Map<Object, Object> now = state;
    for (Object item : action.arguments()) {
      List<?> step = (List<?>) item;
      Object held = now.getOrDefault(step.get(1), initial);
      Object wanted = isRead(step) ? claimed(action, found.size()) : Unset.wrap(step.get(2));
      if (isRead(step)) {
        found.add(Unset.unwrap(held));
      }
      if (wanted != Unset.ANY && !wanted.equals(held)) {
        if (isRead(step) && held != Unset.ANY) {
          return null;
        }
        now = new HashMap<>(now);
        now.put(step.get(1), wanted);
        now.values().remove(initial);
      }
    }
    return now;
  }

  private static Object claimed(Action action, int read) {
    return action.result() instanceof List<?> results && read < results.size()
        ? Unset.wrap(results.get(read))
        : Unset.ANY;
  }

  private static boolean isRead(List<?> step) {
    return !step.isEmpty() && "read".equals(step.get(0));
  }
}

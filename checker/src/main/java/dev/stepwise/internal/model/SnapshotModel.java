package dev.stepwise.internal.model;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An array of components, with updates and reads of one and scans of all. */
public final class SnapshotModel implements Specification<List<@Nullable Object>> {
  static final List<Signature> OPERATIONS =
      List.of(
          Signature.of("update", 2, Signature.Returns.NOTHING, "write set store put"),
          Signature.of("read", 1, Signature.Returns.VALUE, "get load"),
          Signature.of("scan", 0, Signature.Returns.VIEW, "snapshot"));

  private final List<@Nullable Object> initial;

  /** Creates the model. An initial value may be {@link Unset#ANY}. */
  public SnapshotModel(List<@Nullable Object> initial) {
    this.initial = initial;
  }

  /** Returns the number of components that a history shows. */
  public static int components(History history) {
    int count = 0;
    for (int i = 0; i < history.size(); i++) {
      Action action = history.action(i);
      if (!action.name().equals("scan")) {
        count = Math.max(count, component(action) + 1);
      } else if (action.result() instanceof List<?> view) {
        count = Math.max(count, view.size());
      }
    }
    return count;
  }

  /** Returns the component of an update or a read, or -1 if its argument names none. */
  public static int component(Action action) {
    Object index = action.name().equals("read") ? action.argument() : action.arguments().get(0);
    return index instanceof Long number && number >= 0 && number < 1 << 16 ? number.intValue() : -1;
  }

  @Override
  public List<@Nullable Object> initial() {
    return initial;
  }

  @Override
  public List<List<@Nullable Object>> step(List<@Nullable Object> state, Action action) {
    if (action.name().equals("scan")) {
      return action.isAnswered() ? scan(state, action.result()) : List.of(state);
    }
    int component = component(action);
    if (component >= state.size()) {
      return List.of();
    } else if (action.name().equals("update")) {
      return List.of(with(state, component, action.arguments().get(1)));
    } else if (!action.isAnswered() || Objects.equals(state.get(component), action.result())) {
      return List.of(state);
    }
    return state.get(component) == Unset.ANY
        ? List.of(with(state, component, action.result()))
        : List.of();
  }

  @Override
  public @Nullable Action answer(List<@Nullable Object> state, Action action) {
    boolean known = state.stream().noneMatch(value -> value == Unset.ANY);
    if (!known || action.name().equals("update")) {
      return null;
    } else if (action.name().equals("scan")) {
      return Action.returned("scan", null, state);
    }
    int component = component(action);
    return component < state.size()
        ? Action.returned("read", action.argument(), state.get(component))
        : null;
  }

  @Override
  public boolean changesNothing(Action action) {
    return !action.name().equals("update");
  }

  @Override
  public List<?> valuesOf(Action action) {
    if (action.name().equals("update")) {
      return List.of(action.arguments());
    } else if (action.name().equals("read")) {
      return List.of(Arrays.asList(action.argument(), action.result()));
    }
    List<?> view = action.result() instanceof List<?> list ? list : List.of();
    return IntStream.range(0, view.size())
        .mapToObj(i -> Arrays.asList((long) i, view.get(i)))
        .toList();
  }

  @Override
  public Specification<?> fromAnyState() {
    return new SnapshotModel(Collections.nCopies(initial.size(), Unset.ANY));
  }

  private static List<List<@Nullable Object>> scan(
      List<@Nullable Object> state, @Nullable Object result) {
    if (!(result instanceof List<?> view) || view.size() != state.size()) {
      return List.of();
    }
    boolean reveals = false;
    for (int i = 0; i < view.size(); i++) {
      if (state.get(i) == Unset.ANY) {
        reveals = true;
      } else if (!Objects.equals(state.get(i), view.get(i))) {
        return List.of();
      }
    }
    return List.of(reveals ? new ArrayList<>(view) : state);
  }

  private static List<@Nullable Object> with(
      List<@Nullable Object> state, int component, @Nullable Object value) {
    List<@Nullable Object> next = new ArrayList<>(state);
    next.set(component, value);
    return next;
  }
}

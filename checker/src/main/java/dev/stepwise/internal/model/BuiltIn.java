package dev.stepwise.internal.model;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.History;
import dev.stepwise.internal.history.Values;
import dev.stepwise.internal.support.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The built-in models, with the names and the shapes of their operations. */
public enum BuiltIn {
  REGISTER(RegisterModel.PLAIN),
  CAS_REGISTER(RegisterModel.WITH_CAS),
  SNAPSHOT(SnapshotModel.OPERATIONS),
  CONSENSUS(ConsensusModel.OPERATIONS),
  COUNTER(CounterModel.OPERATIONS),
  QUEUE(ContainerModel.QUEUE),
  STACK(ContainerModel.STACK);

  @SuppressWarnings("ImmutableEnumChecker") // Filled by the constructor alone.
  private final Map<String, Signature> signatures = new LinkedHashMap<>();

  BuiltIn(List<Signature> operations) {
    for (Signature signature : operations) {
      signatures.put(Signature.fold(signature.name()), signature);
      signature.synonyms().forEach(synonym -> signatures.put(synonym, signature));
    }
  }

  /** Returns the model of that name, in any letter case, or null. */
  public static @Nullable BuiltIn named(String name) {
    return Arrays.stream(values())
        .filter(model -> Signature.fold(model.name()).equals(Signature.fold(name)))
        .findAny()
        .orElse(null);
  }

  public static String ids() {
    return Arrays.stream(values()).map(BuiltIn::id).collect(Collectors.joining(", "));
  }

  public String id() {
    return Words.of(this);
  }

  /** Returns the operation that a name or a synonym means, or null. */
  public @Nullable Signature signature(String name) {
    return signatures.get(Signature.fold(name));
  }

  public String operationNames() {
    return signatures.values().stream()
        .map(Signature::name)
        .distinct()
        .collect(Collectors.joining(", "));
  }

  /** Returns what is wrong with the argument of a well-named action, or null. */
  public @Nullable String misfit(Signature signature, Action action) {
    Object argument = action.argument();
    if (signature.arity() > 1
        && !(argument instanceof List<?> list && list.size() == signature.arity())) {
      return "takes " + signature.arity() + " arguments";
    }
    boolean fits =
        signature.arity() == 0
            || switch (this) {
              case COUNTER -> argument instanceof Long;
              case SNAPSHOT -> SnapshotModel.component(action) >= 0;
              case CONSENSUS, QUEUE, STACK -> argument != null;
              default -> true;
            };
    if (fits) {
      return null;
    }
    return this == COUNTER || this == SNAPSHOT
        ? "takes a whole number, not " + Values.show(argument)
        : "cannot take null, which stands for empty";
  }

  /** Tells whether the model only moves values around and never compares them. */
  public boolean ignoresValues() {
    return this == REGISTER || this == QUEUE || this == STACK;
  }

  /** Creates the specification. A register's or a snapshot's initial value may be unknown. */
  public Specification<?> specification(@Nullable Object initial, History history) {
    return switch (this) {
      case REGISTER, CAS_REGISTER -> new RegisterModel(initial);
      case SNAPSHOT ->
          new SnapshotModel(
              new ArrayList<>(
                  initial instanceof List<?> list
                      ? list
                      : Collections.nCopies(SnapshotModel.components(history), initial)));
      case CONSENSUS -> new ConsensusModel(initial == Unset.ANY ? null : initial);
      case COUNTER -> new CounterModel(initial instanceof Long start ? start : 0);
      case QUEUE, STACK -> new ContainerModel(this == QUEUE);
    };
  }
}

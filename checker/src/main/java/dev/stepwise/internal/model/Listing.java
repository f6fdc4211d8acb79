package dev.stepwise.internal.model;

import dev.stepwise.internal.history.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Words a state that holds many values, by those at its ends. */
final class Listing {
  /** How many values are shown at each end. */
  private static final int END = 6;

  private Listing() {}

  /** Lists a state that can be taken apart from both ends. */
  static <S> String of(S state, Predicate<S> isEmpty, End<S> front, End<S> back) {
    List<String> texts = new ArrayList<>();
    Consumer<@Nullable Object> inMiddle =
        value -> texts.add(Math.min(END, texts.size()), Values.show(value));
    S rest = state;
    while (texts.size() < 2 * END && !isEmpty.test(rest)) {
      rest = (texts.size() < END ? front : back).take(rest, inMiddle);
    }
    if (!isEmpty.test(rest)) {
      texts.add(END, "...");
    }
    return "[" + String.join(", ", texts) + "]";
  }

  /** Hands over the value at one end, and returns the state without it. */
  interface End<S> {
    S take(S state, Consumer<@Nullable Object> value);
  }
}

package dev.stepwise.internal.record;

import dev.stepwise.internal.value.StepTexts;
import org.jspecify.annotations.Nullable;

/** Turns the operands and the result of a step into the fields of its event. */
final class StepValues {
  /** What a null reference is recorded as. */
  static final Identity NULL = new Identity(0);

  static {
    NULL.text = "null";
  }

  private StepValues() {}

  /** Returns the identity of a reference, or the bits of a primitive, or 0 for an absent value. */
  static long bits(char type, @Nullable Object value, @Nullable Identity reference) {
    return reference != null ? reference.number : StepTexts.bits(type, value);
  }

  /** Appends the text of a reference to those before it. */
  static @Nullable String join(@Nullable String earlier, @Nullable Identity reference) {
    if (reference == null) {
      return earlier;
    }
    return earlier == null ? reference.text : earlier + "\t" + reference.text;
  }
}

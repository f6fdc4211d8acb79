package dev.stepwise.internal.record;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Puts the operands and the result of a step into its event. */
final class StepValues {
  private final Identities identities;
  private @Nullable String references;

  StepValues(Identities identities) {
    this.identities = identities;
  }

  /**
   * Returns the bits of a primitive or the identity of a reference, and notes the latter's text.
   */
  long bits(char type, @Nullable Object value) {
    if (type == '-') {
      return 0;
    }
    if (type == 'L') {
      return reference(value);
    }
    if (value instanceof Integer number) {
      return number;
    } else if (value instanceof Long number) {
      return number;
    } else if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    } else if (value instanceof Character character) {
      return character;
    }
    Number number = (Number) requireNonNull(value);
    return type == 'F' || type == 'D'
        ? Double.doubleToRawLongBits(number.doubleValue())
        : number.longValue();
  }

  /** Returns the texts noted since the last call, or null if there are none. */
  @Nullable String takeReferences() {
    String taken = references;
    if (taken != null) {
      references = null;
    }
    return taken;
  }

  private long reference(@Nullable Object value) {
    String text = "null";
    long number = 0;
    if (value != null) {
      Identity identity = identities.of(value);
      text = identities.text(value, identity);
      number = identity.number;
    }
    references = references == null ? text : references + "\t" + text;
    return number;
  }
}

package dev.stepwise.byzantine;

import java.util.StringJoiner;

/**
 * A message. A part that its kind does not have is 0. A faulty node may send any value, also one
 * that is not finite.
 *
 * @param instance which of several protocols that run side by side it belongs to
 */
public record Message(Kind kind, int instance, int subject, double value) {
  @Override
  public String toString() {
    StringJoiner parts = new StringJoiner(": ", "(", ")").setEmptyValue("");
    if (kind.hasSubject()) {
      parts.add(Integer.toString(subject));
    }
    if (kind.hasValue()) {
      parts.add(Double.toString(value).replaceFirst("\\.0$", ""));
    }
    return kind.name() + (instance == 0 ? "" : "@" + instance) + parts;
  }
}

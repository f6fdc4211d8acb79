package dev.stepwise.internal.model;

import java.util.List;
import java.util.Locale;

/**
 * One operation of a built-in model.
 *
 * @param arity the number of arguments
 * @param synonyms other names for it, in lower case and without separators
 */
public record Signature(String name, int arity, Signature.Returns returns, List<String> synonyms) {
  /** What an operation answers. */
  public enum Returns {
    NOTHING,
    VALUE,
    /** A value, or null if there is none. */
    VALUE_OR_EMPTY,
    FLAG,
    /** A list of all components. */
    VIEW
  }

  static Signature of(String name, int arity, Returns returns, String synonyms) {
    return new Signature(
        name, arity, returns, synonyms.isEmpty() ? List.of() : List.of(synonyms.split(" ")));
  }

  /** Returns a name in the form in which names are compared. */
  static String fold(String name) {
    return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
  }
}

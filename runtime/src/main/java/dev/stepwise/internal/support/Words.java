package dev.stepwise.internal.support;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Spells constants as the documentation does. */
public final class Words {
  private Words() {}

  /** Turns {@code WAIT_FREE} into "wait-free". */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Spells all constants of an enum. */
  public static List<String> all(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Words::of).toList();
  }

  /** Returns the constant that a word spells, in any letter case, or throws with the choices. */
  public static <E extends Enum<E>> E constant(Class<E> type, String word) {
    int index = all(type).indexOf(word.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException(Spelling.notAmong(word, all(type)));
    }
    return type.getEnumConstants()[index];
  }
}

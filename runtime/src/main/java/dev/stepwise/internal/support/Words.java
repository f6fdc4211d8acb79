package dev.stepwise.internal.support;

import java.util.Locale;

/** Spells constants as the documentation does. */
public final class Words {
  private Words() {}

  /** Turns {@code WAIT_FREE} into "wait-free". */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

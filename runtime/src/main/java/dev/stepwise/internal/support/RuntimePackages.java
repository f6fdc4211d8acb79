package dev.stepwise.internal.support;

import java.util.regex.Pattern;

/** Tells Stepwise's own classes from a user's, which may be in {@code dev.stepwise.samples}. */
public final class RuntimePackages {
  private static final String FAMILIES =
      "adversary|byzantine|collect|consensus|contention|counter|detector|max|message|primitive|queue|register|renaming|resilient|set|simulation|snapshot|timed|universal";
  private static final Pattern OWN =
      Pattern.compile("dev\\.stepwise\\.((" + FAMILIES + "|catalogue|internal\\..*)\\.)?[^.]+");
  private static final Pattern OBSERVED =
      Pattern.compile("dev\\.stepwise\\.(" + FAMILIES + "|internal\\.(field|memory))\\.[^.]+");

  private RuntimePackages() {}

  public static boolean contain(String className) {
    return OWN.matcher(className).matches();
  }

  /** Tells whether a class is an algorithm or a part of one, and so is rewritten like a user's. */
  public static boolean areObserved(String className) {
    return OBSERVED.matcher(className).matches();
  }
}

package dev.stepwise.internal.support;

import java.util.regex.Pattern;

/** Tells Stepwise's own classes from a user's, which may be in {@code dev.stepwise.samples}. */
public final class RuntimePackages {
  private static final Pattern OWN =
      Pattern.compile(
          "dev\\.stepwise\\.((catalogue|consensus|primitive|register|snapshot|internal\\..*)\\.)?[^.]+");

  private RuntimePackages() {}

  public static boolean contain(String className) {
    return OWN.matcher(className).matches();
  }
}

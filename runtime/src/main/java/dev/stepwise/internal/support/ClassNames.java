package dev.stepwise.internal.support;

/** Shortens class names for display. */
public final class ClassNames {
  private ClassNames() {}

  /** Drops the package and the enclosing classes, but keeps what an anonymous class needs. */
  public static String simple(String name) {
    String local = name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('/')) + 1);
    String inner = local.substring(local.lastIndexOf('$') + 1);
    return inner.isEmpty() || Character.isDigit(inner.charAt(0)) ? local : inner;
  }
}

package dev.stepwise.internal.agent;

import java.lang.invoke.MethodHandles;

/**
 * The agent loads this class in a loader of its own and opens JDK packages to that loader alone, so
 * that the application gains no access that it did not have.
 */
public final class Keyhole {
  private Keyhole() {}

  public static MethodHandles.Lookup lookup() {
    return MethodHandles.lookup();
  }
}

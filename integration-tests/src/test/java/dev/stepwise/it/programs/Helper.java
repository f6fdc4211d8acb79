package dev.stepwise.it.programs;

/** A class without annotations, whose steps are recorded only if it is included. */
final class Helper {
  private int count;

  int bump() {
    return ++count;
  }
}

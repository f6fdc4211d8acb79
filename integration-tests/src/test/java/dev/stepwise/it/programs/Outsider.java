package dev.stepwise.it.programs;

/** Writes a field of a recorded object from outside its nest. */
final class Outsider {
  private Outsider() {}

  static void reset(Specifications.OpenField object) {
    object.count = 0;
  }
}

package dev.stepwise.internal.support;

/** Checks of arguments. */
public final class Require {
  private Require() {}

  /** Returns a number that is within two limits, both included. */
  public static int within(long number, long least, long most, String name) {
    if (number < least || number > most) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + most + ", and is " + number);
    }
    return (int) number;
  }

  /** Returns the number of processes of an algorithm that serves at most two. */
  public static int atMostTwo(int processes, String primitive) {
    if (processes > 2) {
      throw new IllegalArgumentException(primitive + " serves 2 processes, not " + processes);
    }
    return processes;
  }
}

package dev.stepwise;

import dev.stepwise.internal.scan.Scans;

/**
 * Reads {@link AsSnapshot} fields at one instant. Hardware has no such instruction, so these
 * methods throw {@link IllegalStateException} unless the class that declares the fields was
 * rewritten.
 */
public final class Stepwise {
  private Stepwise() {}

  /**
   * Scans the snapshot fields of an object.
   *
   * @param owner the object, or its class for static fields
   * @param view a record whose components have the names and types of some of those fields
   * @throws IllegalArgumentException if a component matches no snapshot field
   */
  public static <R extends Record> R scan(Object owner, Class<R> view) {
    return Scans.fields(owner, view);
  }

  /**
   * Scans a snapshot array, and returns a new array of the same type.
   *
   * @throws IllegalArgumentException if the argument is not an array
   */
  public static <A> A scan(A array) {
    @SuppressWarnings("unchecked") // A scan has the class of the array that it was taken from.
    A copy = (A) Scans.array(array);
    return copy;
  }
}

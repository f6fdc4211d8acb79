package dev.stepwise.internal.probe;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lets explored methods leave the stack and come back, so that one real thread can carry all
 * actors. A method that finds its actor suspended pushes its state and returns. Called again, it
 * pops that state and goes on where it was.
 */
public final class Frames {
  /** The next hook may suspend the actor. */
  public static final int AT_HOOK = 1;

  /** So may the method that the next hook announces. */
  public static final int IN_CALLEE = 2;

  private Frames() {}

  /** Comes first in a method, and returns 1 if all methods on the stack can leave it, or else 0. */
  public static int canLeave() {
    Actor actor = Actor.current();
    return actor != null && actor.announced == Actor.RESUMABLE_METHOD ? 1 : 0;
  }

  public static void allow(int where, @Nullable Actor actor) {
    if (actor != null) {
      actor.allowed = where;
    }
  }

  /** Tells whether the method has to leave the stack or, at its start, is coming back. */
  public static boolean isSuspended(@Nullable Actor actor) {
    return actor != null && actor.suspended;
  }

  public static void push(long bits, Actor actor) {
    if (actor.savedBits == actor.bits.length) {
      actor.bits = Arrays.copyOf(actor.bits, 2 * actor.savedBits);
    }
    actor.bits[actor.savedBits++] = bits;
  }

  public static void push(double number, Actor actor) {
    push(Double.doubleToRawLongBits(number), actor);
  }

  public static void push(@Nullable Object reference, Actor actor) {
    if (actor.savedReferences == actor.references.length) {
      actor.references = Arrays.copyOf(actor.references, 2 * actor.savedReferences);
    }
    actor.references[actor.savedReferences++] = reference;
  }

  public static long popLong(Actor actor) {
    return actor.bits[--actor.savedBits];
  }

  public static double popDouble(Actor actor) {
    return Double.longBitsToDouble(popLong(actor));
  }

  public static @Nullable Object popReference(Actor actor) {
    return actor.references[--actor.savedReferences];
  }

  /** Returns the object of the next method to come back, which pushed that last. */
  public static @Nullable Object receiver(Actor actor) {
    return actor.references[actor.savedReferences - 1];
  }

  /** The innermost method is back. */
  public static void resume(Actor actor) {
    actor.suspended = false;
    actor.announced = actor.postponed;
    actor.receiver = actor.postponedReceiver;
    actor.postponed = 0;
  }
}

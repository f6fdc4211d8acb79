package dev.stepwise.internal.probe;

import java.lang.reflect.Array;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What explored code calls before it accesses memory, calls a method or repeats a loop. Each method
 * keeps its {@link Actor} in a local, which is null where the method is not scheduled.
 */
public final class Gate {
  private Gate() {}

  /** A method of an explored class starts. */
  public static @Nullable Actor begin() {
    Actor actor = Actor.current();
    if (actor == null) {
      if (Actor.running != null) {
        Actor.stranger = Thread.currentThread();
      }
      return null;
    }
    actor.announced = 0;
    return actor.quiet == 0 ? actor : null;
  }

  /** A method of the JDK starts. A static method or a constructor has no receiver. */
  public static @Nullable Actor beginIfAnnounced(@Nullable Object receiver, int method) {
    Actor actor = Actor.current();
    if (actor == null) {
      return null;
    } else if (actor.announced != Actor.ANY_METHOD
        && (actor.announced != method || actor.receiver != receiver)) {
      return actor.lends && actor.quiet == 0 && receiver != null && isKnown(receiver, actor)
          ? actor
          : null;
    }
    actor.announced = 0;
    return actor;
  }

  /** Code starts that makes no steps. The argument is 1 for a class initialiser, and else 0. */
  public static int hush(int initialiser) {
    Actor actor = Actor.current();
    if (actor != null) {
      actor.announced = 0;
      actor.quiet++;
      actor.initialisers += initialiser;
    }
    return initialiser;
  }

  public static void resume(int initialiser) {
    Actor actor = Actor.current();
    if (actor != null) {
      actor.quiet--;
      actor.initialisers -= initialiser;
    }
  }

  public static void field(@Nullable Object owner, int point, @Nullable Actor actor) {
    if (actor != null) {
      actor.field(owner, point);
    }
  }

  public static void element(@Nullable Object array, int index, int point, @Nullable Actor actor) {
    if (actor != null) {
      actor.element(array, index, point);
    }
  }

  /** An array is given to a method whose accesses are not seen. */
  public static void array(@Nullable Object array, int point, @Nullable Actor actor) {
    if (actor != null && array != null) {
      actor.elements(array, 0, null, 0, Array.getLength(array), point);
    }
  }

  public static void copy(
      @Nullable Object source,
      int from,
      @Nullable Object target,
      int to,
      int length,
      int point,
      @Nullable Actor actor) {
    if (actor != null && source != null && target != null) {
      actor.elements(source, from, target, to, length, point);
    }
  }

  public static void handle(
      @Nullable Object handle,
      @Nullable Object owner,
      int index,
      int point,
      @Nullable Actor actor) {
    if (actor != null && handle != null) {
      actor.handle(handle, owner, index, point);
    }
  }

  public static void unsafe(@Nullable Object base, long offset, int point, @Nullable Actor actor) {
    if (actor != null) {
      actor.unsafe(base, offset, point);
    }
  }

  public static void memory(
      @Nullable Object source,
      long from,
      @Nullable Object target,
      long to,
      long bytes,
      int point,
      @Nullable Actor actor) {
    if (actor != null) {
      actor.memory(source, from, target, to, bytes, point);
    }
  }

  public static void call(@Nullable Object receiver, int point, @Nullable Actor actor) {
    if (actor != null) {
      actor.call(receiver, point);
    }
  }

  public static void born(Object object, @Nullable Actor actor) {
    if (actor != null) {
      actor.born(object);
    }
  }

  public static void lend(@Nullable Object object, int point, @Nullable Actor actor) {
    if (actor != null) {
      actor.lend(object, point);
    }
  }

  public static void lock(Object monitor, int point, @Nullable Actor actor) {
    Objects.requireNonNull(monitor);
    if (actor != null) {
      actor.lock(monitor, point);
    }
  }

  public static void unlock(Object monitor, int point, @Nullable Actor actor) {
    if (actor != null) {
      actor.unlock(monitor, point);
    }
  }

  public static void local(long bits, @Nullable Actor actor) {
    if (actor != null) {
      actor.local(bits);
    }
  }

  public static void local(double number, @Nullable Actor actor) {
    local(Double.doubleToRawLongBits(number), actor);
  }

  public static void local(@Nullable Object reference, @Nullable Actor actor) {
    if (actor != null) {
      actor.local(reference);
    }
  }

  public static @Nullable Object loop(@Nullable Object loops, int point, @Nullable Actor actor) {
    return actor == null ? null : actor.loop(loops, point);
  }

  /** The lookup uses the JDK's collections, which must not lead back here. */
  private static boolean isKnown(Object receiver, Actor actor) {
    actor.quiet++;
    try {
      return actor.knows(receiver);
    } finally {
      actor.quiet--;
    }
  }
}

package dev.stepwise.internal.scan;

import dev.stepwise.internal.support.WeakIdentityMap;
import java.lang.reflect.Array;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the snapshot object that a call of {@code Stepwise.scan} means. */
public final class Scans {
  private static final WeakIdentityMap<Supplier<List<@Nullable Object>>> ARRAYS =
      new WeakIdentityMap<>();
  private static final ClassValue<Scanners> SCANNERS =
      new ClassValue<>() {
        @Override
        protected Scanners computeValue(Class<?> type) {
          return new Scanners();
        }
      };

  /** A thread that runs objects which no other thread uses, and so may read their fields. */
  public interface Alone {}

  private static final class Scanners {
    volatile @Nullable Scanner instance;
    volatile @Nullable Scanner statics;
  }

  private Scans() {}

  public static void register(Class<?> owner, boolean statics, Scanner scanner) {
    if (statics) {
      SCANNERS.get(owner).statics = scanner;
    } else {
      SCANNERS.get(owner).instance = scanner;
    }
  }

  /** Registers an array. The scan must not refer to it, or the array would never be collected. */
  public static void register(Object array, Supplier<List<@Nullable Object>> scan) {
    ARRAYS.putIfAbsent(array, scan);
  }

  public static <R extends Record> R fields(Object owner, Class<R> type) {
    View view = View.of(type);
    boolean statics = owner instanceof Class<?>;
    Class<?> start = statics ? (Class<?>) owner : owner.getClass();
    Class<?> declaring = view.declaringClass(start, statics);
    if (statics && SCANNERS.get(declaring).statics == null) {
      initialise(declaring); // A class literal does not, and the initialiser registers the scanner.
    }
    Scanner scanner = statics ? SCANNERS.get(declaring).statics : SCANNERS.get(declaring).instance;
    if (scanner != null) {
      return type.cast(view.build(scanner.fields(), scanner.scan(owner)));
    }
    if (Thread.currentThread() instanceof Alone) {
      return type.cast(view.readDirectly(declaring, owner));
    }
    throw notRewritten(declaring.getName() + " has no rewritten @AsSnapshot fields");
  }

  public static Object array(Object array) {
    if (!array.getClass().isArray()) {
      throw new IllegalArgumentException(
          "Stepwise.scan(x) takes an @AsSnapshot array; for fields call scan(this, View.class)");
    }
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    Supplier<List<@Nullable Object>> scan = ARRAYS.get(array);
    if (scan != null) {
      List<@Nullable Object> values = scan.get();
      for (int i = 0; i < length; i++) {
        Array.set(copy, i, values.get(i));
      }
    } else if (Thread.currentThread() instanceof Alone) {
      System.arraycopy(array, 0, copy, 0, length);
    } else {
      throw notRewritten("this is no @AsSnapshot array of a rewritten, fully constructed object");
    }
    return copy;
  }

  private static void initialise(Class<?> type) {
    try {
      Class.forName(type.getName(), true, type.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static IllegalStateException notRewritten(String cause) {
    return new IllegalStateException(
        "Stepwise.scan: "
            + cause
            + ". Hardware cannot read several fields at once, so start the JVM with"
            + " -javaagent:stepwise.jar (add =level=off to record nothing), or weave the classes."
            + " If the JVM has the agent, standard error says why the class was refused.");
  }
}

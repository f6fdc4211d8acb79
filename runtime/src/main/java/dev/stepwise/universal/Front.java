package dev.stepwise.universal;

import dev.stepwise.internal.field.Slots;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Stands behind the proxy of a universal object, and lends each calling thread a process.
 *
 * <p>A process that nobody uses would keep the whole log alive. So a caller now and then exchanges
 * its process for that of an idle slot, which thereby catches up at a later call.
 */
final class Front implements InvocationHandler {
  /** Makes a call as a process. */
  interface Performer {
    Call.Answer perform(int process, Call call);
  }

  private static final int CALLS_PER_EXCHANGE = 64;
  private static final int IN_USE = -1;
  private static final List<Class<?>> LIVE_VIEWS =
      List.of(Iterator.class, Spliterator.class, BaseStream.class);

  private final Performer performer;
  private final Slots slots;

  /** By slot: its process, while no thread uses it. */
  private final AtomicIntegerArray idle;

  private final long[] calls; // each slot's own

  Front(Class<?> type, int processes, Performer performer) {
    this.performer = performer;
    slots =
        new Slots(
            processes,
            "this "
                + type.getSimpleName()
                + " serves "
                + processes
                + " threads at a time; make it for more");
    idle = new AtomicIntegerArray(IntStream.range(0, processes).toArray());
    calls = new long[processes];
  }

  @Override
  public @Nullable Object invoke(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
    if (method.getDeclaringClass() == Object.class && !method.getName().equals("toString")) {
      return arguments == null
          ? (Object) System.identityHashCode(proxy)
          : (Object) (arguments[0] == proxy);
    }
    if (LIVE_VIEWS.stream().anyMatch(view -> view.isAssignableFrom(method.getReturnType()))
        || method.getName().equals("forEach")) {
      throw new UnsupportedOperationException(
          method.getName() + " cannot be one atomic operation; take a copy, as with toArray");
    }
    method.trySetAccessible();
    Call call = new Call(method, arguments);
    Call.Answer answer = slots.asProcess(slot -> perform(slot, call));
    if (answer.thrown() != null) {
      throw answer.thrown();
    }
    return answer.result();
  }

  private Call.Answer perform(int slot, Call call) {
    int process = idle.getAndSet(slot, IN_USE);
    if (process == IN_USE) {
      throw new IllegalStateException(
          "a universal object was called from within one of its own calls");
    }
    try {
      return performer.perform(process, call);
    } finally {
      idle.set(
          slot, ++calls[slot] % CALLS_PER_EXCHANGE == 0 ? exchange(process, calls[slot]) : process);
    }
  }

  private int exchange(int process, long count) {
    int other = (int) (count / CALLS_PER_EXCHANGE % calls.length);
    int theirs = idle.get(other);
    return theirs != IN_USE && idle.compareAndSet(other, theirs, process) ? theirs : process;
  }
}

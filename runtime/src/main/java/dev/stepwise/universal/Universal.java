package dev.stepwise.universal;

import static java.util.Objects.requireNonNull;

import dev.stepwise.consensus.Consensus;
import dev.stepwise.internal.support.Require;
import dev.stepwise.register.RegisterFactory;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a plain sequential class wait-free and linearizable.
 *
 * <pre>{@code
 * Queue<String> queue = Universal.of(Queue.class, ArrayDeque::new, 4);
 * }</pre>
 *
 * <p>Each method of the interface becomes one atomic operation, and an exception reaches its caller
 * alone. So the methods must not block or have effects outside the object. Arguments and results
 * must not be changed later, and must not be views of the object. So {@code forEach}, and methods
 * that return an iterator or a stream, throw {@link UnsupportedOperationException}. {@code equals}
 * and {@code hashCode} go by identity.
 *
 * <p>Any threads may call the result, as many at a time as it has processes. One more gets an
 * {@link IllegalStateException}. It is as wait-free as its log and that log's consensus objects.
 */
public final class Universal {
  /** A call, with the object after it and its answer once it is settled. */
  private record Step<S>(Call call, @Nullable S state, Call.@Nullable Answer answer) {}

  private Universal() {}

  /** Returns an object on a {@link BoundedLog} and the hardware's compare-and-set. */
  public static <I> I of(Class<? super I> type, Supplier<? extends I> sequential, int processes) {
    return of(type, sequential, processes, n -> new BoundedLog<>(n, RegisterFactory.hardware()));
  }

  /**
   * Returns an object on any log. Each process has a copy of its own, on which it repeats all
   * calls, so the class must be deterministic.
   *
   * @param sequential makes a new copy each time, always in the same state
   * @param logs makes a log for so many processes
   */
  public static <I> I of(
      Class<? super I> type,
      Supplier<? extends I> sequential,
      int processes,
      IntFunction<Log<Object>> logs) {
    Log<Object> log = logs.apply(requireProcesses(processes));
    List<Object> copies = Stream.<Object>generate(sequential).limit(processes).toList();
    if (processes > 1 && copies.get(0) == copies.get(1)) {
      throw new IllegalArgumentException("the supplier must make a new object each time");
    }
    return proxy(
        type,
        processes,
        (process, call) -> {
          Call.Answer last = null;
          for (Object entry : log.append(process, call)) {
            last = ((Call) entry).on(copies.get(process));
          }
          return requireNonNull(last);
        });
  }

  /**
   * Returns an object on an {@link OutcomeLog}, for a class that may use chance or the clock. Each
   * call is made on a copy of the state, by the caller and maybe by others, and one of their
   * outcomes counts.
   *
   * @param copy returns an object in the same state, which shares nothing that changes
   * @param consensus makes a consensus object for so many processes
   */
  public static <I, S extends I> I ofNondeterministic(
      Class<? super I> type,
      S initial,
      UnaryOperator<S> copy,
      int processes,
      IntFunction<Consensus<Integer>> consensus) {
    S start = copy.apply(initial);
    Log<Step<S>> log =
        new OutcomeLog<>(
            requireProcesses(processes),
            (before, request) -> {
              S state = copy.apply(before == null ? start : requireNonNull(before.state()));
              return new Step<>(request.call(), state, request.call().on(state));
            },
            consensus,
            RegisterFactory.hardware());
    return proxy(
        type,
        processes,
        (process, call) -> {
          List<Step<S>> steps = log.append(process, new Step<>(call, null, null));
          return requireNonNull(steps.get(steps.size() - 1).answer());
        });
  }

  private static int requireProcesses(int processes) {
    return Require.within(processes, 1, Short.MAX_VALUE, "the number of processes");
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // The class is that of I, without its type arguments.
  private static <I> I proxy(Class<? super I> type, int processes, Front.Performer performer) {
    return (I)
        Proxy.newProxyInstance(
            type.getClassLoader(), new Class<?>[] {type}, new Front(type, processes, performer));
  }
}

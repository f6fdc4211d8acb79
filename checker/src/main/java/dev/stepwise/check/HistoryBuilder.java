package dev.stepwise.check;

import dev.stepwise.internal.history.BadInput;
import dev.stepwise.internal.log.Log;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A history, as events in real-time order. Threads may add to it at once: a thread that adds its
 * invocation before it starts an operation, and its completion after the end, records the true
 * order. Reports count the events from 1, as lines.
 */
public final class HistoryBuilder {
  private interface Event {
    void addTo(Log log, int line, UnaryOperator<@Nullable Object> values);
  }

  private final List<Event> events = Collections.synchronizedList(new ArrayList<>());

  /** Creates an empty history. */
  public HistoryBuilder() {}

  /** Adds a call. Several arguments go in a list, and none is null. */
  public HistoryBuilder invoke(int process, String name, @Nullable Object argument) {
    return invoke(process, null, name, argument);
  }

  /** Adds a call on the object with the given key. Objects with different keys are independent. */
  public HistoryBuilder invoke(
      int process, @Nullable Object key, String name, @Nullable Object argument) {
    return add(
        (log, line, values) ->
            log.invoke((long) process, name, values.apply(argument), values.apply(key), line));
  }

  /** Completes the process's call with its result, or with null if it has none. */
  public HistoryBuilder ok(int process, @Nullable Object result) {
    return add((log, line, values) -> log.ok((long) process, values.apply(result)));
  }

  /** Ends the process's call, which did not take effect. */
  public HistoryBuilder fail(int process) {
    return add((log, line, values) -> log.fail((long) process));
  }

  /**
   * Ends the process's call, which may take effect at any later time or never, as one left open
   * may.
   */
  public HistoryBuilder info(int process) {
    return add((log, line, values) -> log.info((long) process));
  }

  void addTo(Log log, UnaryOperator<@Nullable Object> values) {
    int line = 0;
    try {
      for (Event event : List.copyOf(events)) {
        event.addTo(log, ++line, values);
      }
    } catch (BadInput e) {
      throw new IllegalArgumentException("event " + line + ": " + e.getMessage(), e);
    }
  }

  private HistoryBuilder add(Event event) {
    events.add(event);
    return this;
  }
}

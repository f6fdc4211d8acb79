package dev.stepwise.internal.jfr;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Puts entries in ticket order. JFR writes each thread's buffer whenever it fills or is flushed.
 */
final class Sequencer {
  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;

  private final Map<Long, @Nullable Entry[]> pages = new HashMap<>();
  private final Names names;
  private final Consumer<Entry> consumer;
  private long next = -1;
  private long highest;
  private long received;
  private boolean stuck;

  Sequencer(Names names, Consumer<Entry> consumer) {
    this.names = names;
    this.consumer = consumer;
  }

  /** Starts with the ticket after this one, and forgets the earlier ones. */
  void startAfter(long ticket) {
    next = ticket + 1;
    pages.keySet().removeIf(page -> page < next >>> PAGE_BITS);
    drain();
  }

  void add(Entry entry) {
    long ticket = entry.ticket();
    highest = Math.max(highest, ticket);
    if (ticket < next) {
      return;
    }
    received++;
    if (!stuck) {
      pages
              .computeIfAbsent(ticket >>> PAGE_BITS, page -> new Entry[PAGE])[
              (int) ticket & (PAGE - 1)] =
          entry;
      if (ticket == next) {
        drain();
      }
    }
  }

  /** Passes on every entry that is next in order and whose sites are known. */
  void drain() {
    @Nullable Entry[] page = next < 0 ? null : pages.get(next >>> PAGE_BITS);
    while (page != null) {
      Entry entry = page[(int) next & (PAGE - 1)];
      if (entry == null || !names.describe(entry)) {
        return;
      }
      consumer.accept(entry);
      if ((++next & (PAGE - 1)) == 0) {
        pages.remove((next - 1) >>> PAGE_BITS);
        page = pages.get(next >>> PAGE_BITS);
      }
    }
  }

  /** Stops keeping entries if one up to this ticket is missing, since it can no longer come. */
  void expectUpTo(long ticket) {
    drain();
    if (next >= 0 && next <= ticket) {
      stuck = true;
      pages.clear();
    }
  }

  /** Returns the last ticket that was passed on. */
  long reached() {
    return Math.max(0, next - 1);
  }

  long highest() {
    return highest;
  }

  long received() {
    return received;
  }
}

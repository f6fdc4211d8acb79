package dev.stepwise.internal.format;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.history.BadInput;
import dev.stepwise.internal.history.Values;
import dev.stepwise.internal.log.Log;
import dev.stepwise.internal.model.Signature;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * LinP's logs: {@code METHOD VALUE START END} in any order, with -1 for empty. An operation
 * precedes another if its end is at most the other's start. Two that take no time at one instant
 * overlap.
 */
final class IntervalReader extends FormatReader {
  private static final int WORDS = 4;
  private static final Long EMPTY = -1L;

  /** A method, and the result that its name implies or null. */
  private record Verb(String spelling, Signature signature, @Nullable Boolean flag) {}

  private final List<Verb> known = new ArrayList<>();
  private final List<Verb> verbs = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();
  private final IntArrayList lines = new IntArrayList();

  /** The start and the end of each operation. */
  private final LongArrayList times = new LongArrayList();

  private final int[] bounds = new int[2 * WORDS];

  IntervalReader(Text text, Function<@Nullable String, Log> logs) {
    super(text, logs);
  }

  @Override
  void readAll() throws IOException {
    for (String next = nextLine(); next != null; next = nextLine()) {
      if (next.charAt(0) != '#') {
        add(next);
      } else if (HistoryFormat.intervalHeader(next) != null) {
        header(requireNonNull(HistoryFormat.intervalHeader(next)));
      }
    }
    log().hasProcesses = false;
    replay();
  }

  private void add(String row) {
    split(row);
    long start = time(row, 2);
    long end = time(row, 3);
    if (end < start) {
      throw new BadInput("the operation ends at " + end + ", before it starts at " + start);
    }
    verbs.add(verb(row));
    values.add(scalars.word(row.substring(bounds[2], bounds[3])));
    times.add(start);
    times.add(end);
    lines.add(line);
    log().checkLimits(lines.size());
  }

  private void split(String row) {
    int at = 0;
    for (int word = 0; word < WORDS; word++) {
      while (at < row.length() && row.charAt(at) <= ' ') {
        at++;
      }
      bounds[2 * word] = at;
      while (at < row.length() && row.charAt(at) > ' ') {
        at++;
      }
      bounds[2 * word + 1] = at;
    }
    if (at < row.length() || bounds[2 * WORDS - 2] == at) {
      throw new BadInput("expected \"METHOD VALUE START END\"");
    }
  }

  private long time(String row, int word) {
    try {
      return Long.parseLong(row, bounds[2 * word], bounds[2 * word + 1], 10);
    } catch (NumberFormatException e) {
      throw new BadInput(
          "the time "
              + Values.show(row.substring(bounds[2 * word], bounds[2 * word + 1]))
              + " is no whole number");
    }
  }

  private Verb verb(String row) {
    for (int i = 0; i < known.size(); i++) {
      String spelling = known.get(i).spelling();
      if (spelling.length() == bounds[1] && row.regionMatches(true, 0, spelling, 0, bounds[1])) {
        return known.get(i);
      }
    }
    String spelling = row.substring(0, bounds[1]);
    String name = spelling.toLowerCase(Locale.ROOT);
    Signature signature =
        requireNonNull(log().vocabulary.signature(name.replaceFirst("_(true|false)$", "")));
    Verb verb =
        new Verb(
            spelling,
            signature,
            signature.returns() == Signature.Returns.FLAG ? !name.endsWith("_false") : null);
    known.add(verb);
    return verb;
  }

  /** Feeds the calls and returns to the log in time order, on as few processes as that needs. */
  private void replay() {
    int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(times.size());
    Long[] processes = new Long[verbs.size()];
    List<Long> idle = new ArrayList<>();
    long count = 0;
    for (long event : sortedEvents(indexBits)) {
      int index = (int) (event & ((1L << indexBits) - 1));
      int op = index / 2;
      Verb verb = verbs.get(op);
      line = lines.getInt(op);
      if (index % 2 == 0) {
        processes[op] = idle.isEmpty() ? Long.valueOf(count++) : idle.remove(idle.size() - 1);
        log().invoke(processes[op], verb.signature().name(), values.get(op), null, line);
      } else {
        boolean empty =
            verb.signature().returns() == Signature.Returns.VALUE_OR_EMPTY
                && values.get(op).equals(EMPTY);
        log().ok(processes[op], verb.flag() != null ? verb.flag() : empty ? null : values.get(op));
        idle.add(processes[op]);
      }
    }
  }

  /** Packs time, order within an instant and index into one number each, and sorts them. */
  private long[] sortedEvents(int indexBits) {
    long[] events = times.toLongArray();
    long first = Arrays.stream(events).min().orElse(0);
    long span = Arrays.stream(events).max().orElse(0) - first;
    long[] ranks =
        span < 0 || span >>> (Long.SIZE - 3 - indexBits) != 0
            ? Arrays.stream(events).sorted().toArray()
            : null;
    for (int i = 0; i < events.length; i++) {
      boolean instant = times.getLong(i) == times.getLong(i ^ 1);
      int order = i % 2 == 0 ? (instant ? 1 : 3) : (instant ? 2 : 0);
      long time = ranks == null ? events[i] - first : Arrays.binarySearch(ranks, events[i]);
      events[i] = (time << 2 | order) << indexBits | i;
    }
    LongArrays.unstableSort(events);
    return events;
  }
}

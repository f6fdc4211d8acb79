package dev.stepwise.max;

import dev.stepwise.internal.support.Require;
import dev.stepwise.primitive.MaxRegister;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.List;

/**
 * Compare-and-swap on some cells, from half-max and max-write.
 *
 * <p>Callers that have read version v of a cell write their tickets under v+1, and then raise that
 * key to v+2, which fixes the ticket that was last. Whoever finds a fixed ticket tells its owner
 * that it has won, and installs its value. A process has one call at a time, so all cells share the
 * announcements.
 */
final class MaxCells {
  /** A cell's value, and the one that it has replaced. */
  record Values(long current, long previous) {}

  private record Ticket(int process, long call) {}

  private record Announcement(long call, Values values) {}

  private record Cell(MaxRegister<Values> values, MaxRegister<Ticket> tickets) {}

  private final List<Cell> cells = new ArrayList<>();
  private final List<Register<Announcement>> announcements;
  private final List<MaxRegister<Boolean>> results = new ArrayList<>();
  private final long[] calls; // each process's own

  MaxCells(int processes, int count, long initial, RegisterFactory base) {
    Values start = new Values(initial, initial);
    while (cells.size() < Require.within(count, 1, Integer.MAX_VALUE, "the number of cells")) {
      cells.add(new Cell(new MaxRegister<>(0, start), new MaxRegister<>(0, new Ticket(0, 0))));
    }
    announcements = base.onePerProcess(processes, new Announcement(0, start));
    while (results.size() < processes) {
      results.add(new MaxRegister<>(0, false));
    }
    calls = new long[processes];
  }

  MaxRegister.Content<Values> read(int cell) {
    return cells.get(cell).values().read();
  }

  boolean compareAndSet(int process, int cell, long expected, long update) {
    MaxRegister.Content<Values> seen = read(cell);
    return seen.value().current() == expected
        && (expected == update || compete(process, cell, seen, update));
  }

  /** Tries to put a value in the place of one that was read, and tells whether this call has. */
  boolean compete(int process, int index, MaxRegister.Content<Values> seen, long update) {
    Cell cell = cells.get(index);
    long call = ++calls[process];
    announcements
        .get(process)
        .write(process, new Announcement(call, new Values(update, seen.value().current())));
    results.get(process).write(call, false);
    cell.tickets().maxWrite(seen.key() + 1, new Ticket(process, call));
    cell.tickets().halfMax(seen.key() + 2);
    MaxRegister.Content<Ticket> last = cell.tickets().read();
    Ticket winner = last.value();
    Announcement announced = announcements.get(winner.process()).read(process);
    if (last.key() % 2 == 0 && winner.call() == announced.call()) {
      results.get(winner.process()).maxWrite(announced.call(), true);
      cell.values()
          .maxWrite(last.key(), announced.values()); // the first of these linearizes the winner
    }
    return results.get(process).read().value();
  }
}

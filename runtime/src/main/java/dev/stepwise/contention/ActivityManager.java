package dev.stepwise.contention;

import dev.stepwise.internal.support.Adversary;
import dev.stepwise.internal.support.Backoff;
import dev.stepwise.primitive.FetchAndAdd;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.Arrays;
import java.util.List;

/**
 * Makes an obstruction-free algorithm wait-free where the ratio of the processes' speeds has an
 * unknown bound (Fich, Luchangco, Moir and Shavit, Obstruction-Free Algorithms Can Be Practically
 * Wait-Free, DISC 2005).
 *
 * <p>Obstructed processes take tickets, and the smallest wins. The winner counts its activity up. A
 * loser waits for as long as that count says, and demotes a winner whose count has not moved. So a
 * crashed winner is passed over, and a slow one in the end gets time enough.
 */
public final class ActivityManager implements ContentionManager {
  private static final long NONE = Long.MAX_VALUE;

  private final Register<Boolean> contended;
  private final FetchAndAdd counter = new FetchAndAdd();
  private final List<Register<Long>> posted;
  private final List<Register<Long>> activity;
  private final long[] tickets; // each process's own

  /** Creates the manager. */
  public ActivityManager(int processes, RegisterFactory base) {
    contended = base.create(processes, false);
    posted = base.onePerProcess(processes, NONE);
    activity = base.onePerProcess(processes, 0L);
    tickets = new long[processes];
    Arrays.fill(tickets, NONE);
  }

  @Override
  public void begin(int process) {
    if (contended.read(process)) {
      contend(process);
    }
  }

  @Override
  public void contend(int process) {
    boolean isNew = tickets[process] == NONE;
    if (isNew) {
      tickets[process] = counter.fetchAndAdd(1);
    }
    activity.get(process).write(process, isNew ? 1 : activity.get(process).read(process) + 1);
    contended.write(process, true);
    if (posted.get(process).read(process) == NONE) {
      for (int winner = elect(process); winner != process; winner = elect(process)) {
        watch(process, winner);
      }
    }
  }

  @Override
  public void finish(int process) {
    if (tickets[process] != NONE) {
      tickets[process] = NONE;
      posted.get(process).write(process, NONE);
      contended.write(process, false);
    }
  }

  /** Posts the ticket, and demotes all who are seen with a later one than the winner's. */
  private int elect(int process) {
    long smallest = tickets[process];
    posted.get(process).write(process, smallest);
    int winner = process;
    for (int other = 0; other < tickets.length; other++) {
      long ticket = other == process ? NONE : posted.get(other).read(process);
      if (ticket != NONE) {
        posted.get(ticket < smallest ? winner : other).write(process, NONE);
        winner = ticket < smallest ? other : winner;
        smallest = Math.min(smallest, ticket);
      }
    }
    return winner;
  }

  /** Waits until the winner is one no more, or demotes it. */
  private void watch(int process, int winner) {
    long seen = activity.get(winner).read(process);
    long since = Adversary.now();
    while (posted.get(winner).read(process) < tickets[process]) {
      boolean over = Adversary.hasOutwaited(winner, seen, since);
      long count = activity.get(winner).read(process);
      if (count != seen) {
        seen = count;
        since = Adversary.now();
      } else if (over) {
        posted.get(winner).write(process, NONE);
        return;
      }
      Backoff.giveWay();
    }
  }
}

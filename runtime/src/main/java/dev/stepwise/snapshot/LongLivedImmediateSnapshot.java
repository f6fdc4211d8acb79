package dev.stepwise.snapshot;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.internal.memory.Chain;
import dev.stepwise.internal.memory.PerProcess;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immediate snapshot for any number of calls, from a snapshot and one-shot objects (Attiya,
 * Fouren and Gafni, An Adaptive Collect Algorithm with Applications, Distributed Computing 2002, as
 * simplified in Guerraoui and Kuznetsov's Algorithms for Concurrent Systems).
 *
 * <p>A caller registers its scan on the floor that has the number of calls in that scan. It then
 * descends until it meets a registered view without its own call, and adds to that view what the
 * floor's one-shot object shows. The book's Figure 10.6 reads the floor's view only before the
 * one-shot call, when it may still be missing. It must be read again.
 *
 * <p>The figure also starts from the caller's own scan, which can be any number of floors above its
 * update. Here each process publishes the first scan in which it has seen each call, and a caller
 * starts from the earliest that has its own. It then passes fewer than 2n floors.
 *
 * <p>No process goes below its previous starting floor, so the floors below all of those are
 * released.
 *
 * @param <T> the type of the values
 */
@Algorithm(id = "is-long-lived", credit = "Attiya, Fouren and Gafni, Distributed Computing 2002")
public final class LongLivedImmediateSnapshot<T> implements ImmediateSnapshot<T> {
  private record Call<T>(long number, @Nullable T value) {}

  private record Floor<T>(
      Register<List<Call<T>>> view,
      List<Register<Boolean>> flags,
      ImmediateSnapshot<Call<T>> meeting) {}

  /**
   * A process's latest call, and for each process the first scan of its own that had that one's
   * latest.
   */
  private record Post<T>(Call<T> call, List<List<Call<T>>> firstScans) {}

  private final Snapshot<Post<T>> posts;
  private final PerProcess<List<List<Call<T>>>> firstScans;
  private final PerProcess<Chain<Floor<T>>> lastStart;
  private final long[] made; // each process's own

  /** Creates the object. */
  public LongLivedImmediateSnapshot(int processes, RegisterFactory base) {
    List<Call<T>> none = Collections.nCopies(processes, new Call<>(0, null));
    Post<T> blank = new Post<>(none.get(0), Collections.nCopies(processes, none));
    posts = new WaitFreeSnapshot<>(processes, Collections.nCopies(processes, blank), base);
    firstScans = new PerProcess<>(processes, blank.firstScans());
    Chain<Floor<T>> ground =
        new Chain<>(
            () ->
                new Floor<>(
                    base.create(processes, List.of()),
                    base.onePerProcess(processes, false),
                    new OneShotImmediateSnapshot<>(processes, base)));
    ground.value.view().write(0, none);
    lastStart = new PerProcess<>(processes, ground);
    made = new long[processes];
  }

  @Override
  @Bound("(2*n-1)*(n+4)+4")
  @Operation(progress = Progress.WAIT_FREE)
  public List<@Nullable T> updateAndScan(int process, T value) {
    Call<T> own = new Call<>(made[process] + 1, requireNonNull(value));
    made[process]++;
    posts.update(process, process, new Post<>(own, firstScans.get(process)));
    Deque<Floor<T>> below = register(process, earliestScan(process, posts.scan(process)));
    while (true) {
      Floor<T> floor = below.pop();
      floor.flags().get(process).write(process, !floor.view().read(process).isEmpty());
      List<@Nullable Call<T>> met = floor.meeting().updateAndScan(process, own);
      if (anyFlag(process, floor, met)) {
        List<Call<T>> registered = floor.view().read(process);
        if (registered.get(process).number() < own.number()) {
          return maximum(registered, met);
        }
      }
    }
  }

  /**
   * Notes what is new in a scan, and returns the earliest that anybody has taken since the caller's
   * update.
   */
  private List<Call<T>> earliestScan(int process, List<Post<T>> posted) {
    List<Call<T>> scan = posted.stream().map(Post::call).toList();
    List<List<Call<T>>> firsts = new ArrayList<>(firstScans.get(process));
    List<Call<T>> earliest = scan;
    for (int other = 0; other < made.length; other++) {
      if (scan.get(other).number() > firsts.get(other).get(other).number()) {
        firsts.set(other, scan);
      }
      List<Call<T>> theirs = posted.get(other).firstScans().get(process);
      if (theirs.get(process).number() == made[process] && height(theirs) < height(earliest)) {
        earliest = theirs;
      }
    }
    firstScans.set(process, firsts);
    return earliest;
  }

  private long height(List<Call<T>> scan) {
    return scan.stream().mapToLong(Call::number).sum();
  }

  /** Registers a scan, and returns the floors below it, the highest first. */
  private Deque<Floor<T>> register(int process, List<Call<T>> scan) {
    long sum = height(scan);
    Deque<Floor<T>> below = new ArrayDeque<>();
    Chain<Floor<T>> start = lastStart.get(process);
    for (; start.index < sum; start = start.next()) {
      below.push(start.value);
    }
    start.value.view().write(process, scan);
    start.value.flags().get(process).write(process, true);
    lastStart.set(process, start);
    return below;
  }

  private boolean anyFlag(int process, Floor<T> floor, List<@Nullable Call<T>> met) {
    for (int other = 0; other < made.length; other++) {
      if (met.get(other) != null && floor.flags().get(other).read(process)) {
        return true;
      }
    }
    return false;
  }

  private List<@Nullable T> maximum(List<Call<T>> registered, List<@Nullable Call<T>> met) {
    List<@Nullable T> view = new ArrayList<>(made.length);
    for (int other = 0; other < made.length; other++) {
      Call<T> known = registered.get(other);
      Call<T> newer = met.get(other);
      view.add(newer != null && newer.number() > known.number() ? newer.value() : known.value());
    }
    return Collections.unmodifiableList(view);
  }
}

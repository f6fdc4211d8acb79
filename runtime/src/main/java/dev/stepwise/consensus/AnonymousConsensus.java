package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.support.Backoff;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.AnonymousSnapshot;
import dev.stepwise.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Obstruction-free consensus for n processes without names, from a snapshot of n registers (Bouzid,
 * Raynal and Sutra, Anonymous Obstruction-free (n,k)-Set Agreement with n-k+1 Atomic Read/Write
 * Registers, 2015).
 *
 * <p>Processes copy the greatest vote over the array, one entry at a time. A round whose vote fills
 * the array without conflict raises it to the upper level, and a vote that fills the array at that
 * level is the decision. A process that needs more passes than a solo run backs off.
 *
 * @param <T> the type of the proposals, which are compared by their natural order
 */
@Algorithm(id = "anon-consensus", credit = "Bouzid, Raynal and Sutra, HAL 01169693, 2015")
public final class AnonymousConsensus<T extends Comparable<? super T>> implements Consensus<T> {
  private record Vote<T>(long round, boolean up, boolean conflict, @Nullable T value) {}

  private final Comparator<Vote<T>> order =
      Comparator.<Vote<T>>comparingLong(Vote::round)
          .thenComparing(Vote::up)
          .thenComparing(Vote::conflict)
          .thenComparing(Vote::value, Comparator.nullsFirst(Comparator.naturalOrder()));
  private final Snapshot<Vote<T>> votes;
  private final int soloPasses;

  /** Creates the object. */
  public AnonymousConsensus(int processes, RegisterFactory base) {
    Vote<T> blank = new Vote<>(0, false, false, null);
    votes = new AnonymousSnapshot<>(processes, Collections.nCopies(processes, blank), base);
    soloPasses = 2 * processes + 1;
  }

  @Override
  @Operation(progress = Progress.OBSTRUCTION_FREE)
  public T propose(int process, T value) {
    Vote<T> own = new Vote<>(1, false, false, requireNonNull(value));
    for (int pass = 1; ; pass++) {
      List<Vote<T>> view = votes.scan(process);
      Vote<T> first = view.get(0);
      if (first.round() == 0 || firstOtherThan(first, view) >= 0) {
        Vote<T> greatest = supremum(view, own);
        votes.update(process, firstOtherThan(greatest, view), greatest);
      } else if (first.up() && !first.conflict()) {
        return requireNonNull(first.value());
      } else {
        Vote<T> next = new Vote<>(first.round() + 1, !first.conflict(), false, first.value());
        votes.update(process, 0, next);
      }
      if (pass > soloPasses) {
        Backoff.pause(pass - soloPasses);
      }
    }
  }

  /** Returns the greatest vote, marked as a conflict if its round has one or has two values. */
  private Vote<T> supremum(List<Vote<T>> view, Vote<T> own) {
    List<Vote<T>> all = new ArrayList<>(view);
    all.add(own);
    Vote<T> top = Collections.max(all, order);
    boolean conflict = false;
    for (Vote<T> vote : all) {
      if (vote.round() == top.round()) {
        conflict |= vote.conflict() || requireNonNull(vote.value()).compareTo(top.value()) != 0;
      }
    }
    return new Vote<>(top.round(), top.up(), conflict, top.value());
  }

  private int firstOtherThan(Vote<T> vote, List<Vote<T>> view) {
    for (int i = 0; i < view.size(); i++) {
      if (order.compare(view.get(i), vote) != 0) {
        return i;
      }
    }
    return -1;
  }
}

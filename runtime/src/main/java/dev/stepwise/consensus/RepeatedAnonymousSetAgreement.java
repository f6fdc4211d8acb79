package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.memory.PerProcess;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.Snapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Any number of k-set agreements in a row, on the same n-k+1 registers, which is the least possible
 * (Bouzid, Raynal and Sutra, 2015). It is obstruction-free, for processes without names.
 *
 * <p>A vote names its instance, and carries its writer's earlier decisions for those who are
 * behind. Nobody knows who still is, so none of those is ever released.
 *
 * @param <T> the type of the proposals, which are compared by their natural order
 */
@Algorithm(
    id = "anon-repeated",
    credit = "Bouzid, Raynal and Sutra, HAL 01169693, 2015",
    parameters = "k=2",
    registers = "n-k+1")
@Shared(model = "repeated-set-agreement")
public final class RepeatedAnonymousSetAgreement<T extends Comparable<? super T>> {
  private record Past<T>(long instances, Vote.@Nullable Decided<T> decisions) {}

  private final Snapshot<Vote<T>> votes;
  private final PerProcess<Past<T>> pasts;

  /** Creates the object, for at most k different decisions in each instance. */
  public RepeatedAnonymousSetAgreement(int processes, int decisions, RegisterFactory base) {
    votes = Vote.array(processes, Voting.length(processes, decisions), base);
    pasts = new PerProcess<>(processes, new Past<>(0, null));
  }

  /** Takes part in the process's next instance, and returns its decision there. */
  @Operation(progress = Progress.OBSTRUCTION_FREE)
  public T propose(int process, T value) {
    Past<T> past = pasts.get(process);
    T decision = decide(process, Vote.first(past.instances() + 1, value, past.decisions()));
    pasts.set(
        process, new Past<>(past.instances() + 1, new Vote.Decided<>(decision, past.decisions())));
    return decision;
  }

  private T decide(int process, Vote<T> own) {
    for (int pass = 1; ; pass++) {
      List<Vote<T>> view = votes.scan(process);
      Vote<T> first = view.get(0);
      if (first.instance() != own.instance() || first.firstOtherIn(view) >= 0) {
        Vote<T> greatest = own.supremum(view);
        if (greatest.instance() > own.instance()) {
          return decisionIn(own.instance(), greatest);
        }
        votes.update(process, least(view), greatest);
      } else if (first.decides()) {
        return requireNonNull(first.value());
      } else {
        votes.update(process, 0, first.next());
      }
      Voting.pause(pass, 2 * view.size() + 1);
    }
  }

  private T decisionIn(long instance, Vote<T> later) {
    Vote.Decided<T> decided = requireNonNull(later.earlier());
    for (long at = later.instance() - 1; at > instance; at--) {
      decided = requireNonNull(decided.before);
    }
    return decided.value;
  }

  private int least(List<Vote<T>> view) {
    int least = 0;
    for (int i = 1; i < view.size(); i++) {
      least = view.get(i).compare(view.get(least)) < 0 ? i : least;
    }
    return least;
  }
}

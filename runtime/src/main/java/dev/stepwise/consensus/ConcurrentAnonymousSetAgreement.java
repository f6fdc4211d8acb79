package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.support.Once;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.Snapshot;
import java.util.List;

/**
 * The k-set agreement of Bouzid, Raynal and Sutra (2015, Figure 5) that is meant to end whenever at
 * most x processes run, from n-k+x registers. A process keeps its vote from pass to pass.
 *
 * <p>As printed it decides too many values for x = 2, and no repair is known, so x must be 1. The
 * figure also writes when no entry differs from the new vote; that write is skipped.
 *
 * @param <T> the type of the proposals, which are compared by their natural order
 */
@Algorithm(
    id = "anon-x-of",
    credit = "Bouzid, Raynal and Sutra, HAL 01169693, 2015",
    parameters = {"k=2", "x=1"},
    oneShot = true,
    registers = "n-k+1")
public final class ConcurrentAnonymousSetAgreement<T extends Comparable<? super T>>
    implements SetAgreement<T> {
  private final Once once;
  private final Snapshot<Vote<T>> votes;

  /** Creates the object, for at most k different decisions and a concurrency x of 1. */
  public ConcurrentAnonymousSetAgreement(
      int processes, int decisions, int concurrency, RegisterFactory base) {
    if (concurrency != 1) {
      throw new IllegalArgumentException(
          "x must be 1, since the algorithm is not safe for more, and is " + concurrency);
    }
    once = new Once(processes);
    votes = Vote.array(processes, Voting.length(processes, decisions), base);
  }

  @Override
  @Operation(progress = Progress.OBSTRUCTION_FREE)
  public T propose(int process, T value) {
    Vote<T> own = Vote.first(1, value, null);
    once.check(process);
    for (int pass = 1; ; pass++) {
      List<Vote<T>> view = votes.scan(process);
      if (own.firstOtherIn(view) >= 0) {
        own = own.supremum(view);
        if (own.firstOtherIn(view) >= 0) {
          votes.update(process, own.firstOtherIn(view), own);
        }
      } else if (own.decides()) {
        return requireNonNull(own.value());
      } else {
        own = own.next();
        votes.update(process, 0, own);
      }
      Voting.pause(pass, 2 * view.size() + 1);
    }
  }
}

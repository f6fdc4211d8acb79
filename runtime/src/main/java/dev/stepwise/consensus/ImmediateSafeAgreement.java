package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.collect.ArrayCollect;
import dev.stepwise.collect.Collect;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.ImmediateSnapshot;
import dev.stepwise.snapshot.OneShotImmediateSnapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Safe agreement in two rounds of the iterated model (Herlihy, Rajsbaum and Raynal, Computability
 * in Distributed Computing: a Tutorial, SIGACT News 2012).
 *
 * <p>A proposer publishes its view of an immediate snapshot. The tutorial writes it to a second
 * one, discards the answer and reads that object's array; only the array is kept here.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(
    id = "safe-agreement-is",
    credit = "Herlihy, Rajsbaum and Raynal, SIGACT News 2012",
    baseSharing = Sharing.SINGLE_WRITER,
    registers = "3*n")
public final class ImmediateSafeAgreement<T> implements SafeAgreement<T> {
  private final ImmediateSnapshot<T> proposals;
  private final Collect<List<@Nullable T>> views;

  /** Creates the object. */
  public ImmediateSafeAgreement(int processes, RegisterFactory base) {
    proposals = new OneShotImmediateSnapshot<>(processes, base);
    views = new ArrayCollect<>(processes, base);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 2)
  public void propose(int process, T value) {
    views.store(process, proposals.updateAndScan(process, value));
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public @Nullable T resolve(int process) {
    return SmallestView.decide(views.collect(process));
  }
}

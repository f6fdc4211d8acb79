package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.internal.support.Once;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.Snapshot;
import dev.stepwise.snapshot.WaitFreeSnapshot;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Safe agreement from two snapshots and a register (Borowsky and Gafni, Generalized FLP
 * Impossibility Result for t-Resilient Asynchronous Computations, STOC 1993).
 *
 * <p>A proposer publishes its scan of the proposals. The smallest scan decides, once all its
 * members have published theirs.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(id = "safe-agreement", credit = "Borowsky and Gafni, STOC 1993", registers = "2*n+1")
public final class SnapshotSafeAgreement<T> implements SafeAgreement<T> {
  private final Once once;
  private final Snapshot<@Nullable T> proposals;
  private final Snapshot<@Nullable List<@Nullable T>> views;
  private final Register<@Nullable T> decision;

  /** Creates the object. */
  public SnapshotSafeAgreement(int processes, RegisterFactory base) {
    once = new Once(processes);
    proposals = new WaitFreeSnapshot<>(processes, Collections.nCopies(processes, null), base);
    views = new WaitFreeSnapshot<>(processes, Collections.nCopies(processes, null), base);
    decision = base.create(processes, Nullables.typed(null));
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 3)
  public void propose(int process, T value) {
    once.check(process);
    proposals.update(process, process, requireNonNull(value));
    views.update(process, process, proposals.scan(process));
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 3)
  public @Nullable T resolve(int process) {
    T decided = decision.read(process);
    if (decided == null) {
      decided = SmallestView.decide(views.scan(process));
      if (decided != null) {
        decision.write(process, decided);
      }
    }
    return decided;
  }
}

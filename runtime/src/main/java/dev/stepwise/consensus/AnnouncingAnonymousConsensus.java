package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import org.jspecify.annotations.Nullable;

/**
 * An {@link AnonymousConsensus} with one more register, in which the decision is announced (Bouzid,
 * Raynal and Sutra, 2015, Appendix B). Once one process has decided, all others do within a pass,
 * even if none runs alone.
 *
 * @param <T> the type of the proposals, which are compared by their natural order
 */
@Algorithm(
    id = "anon-consensus-all",
    credit = "Bouzid, Raynal and Sutra, HAL 01169693, 2015",
    registers = "n+1")
public final class AnnouncingAnonymousConsensus<T extends Comparable<? super T>>
    implements Consensus<T> {
  private final Voting<T> voting;
  private final Register<@Nullable T> decision;

  /** Creates the object. */
  public AnnouncingAnonymousConsensus(int processes, RegisterFactory base) {
    voting = new Voting<>(processes, processes, base);
    decision = base.create(processes, Nullables.typed(null));
  }

  @Override
  @Operation(progress = Progress.OBSTRUCTION_FREE)
  public T propose(int process, T value) {
    for (int pass = 1; ; pass++) {
      T announced = decision.read(process);
      if (announced != null) {
        return announced;
      }
      T decided = voting.pass(process, value, pass);
      if (decided != null) {
        decision.write(process, decided);
        return decided;
      }
    }
  }
}

package dev.stepwise.universal;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.consensus.CasConsensus;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The universal construction without helping (Herlihy, Wait-Free Synchronization, TOPLAS 1991). A
 * caller proposes its own request in each round until it wins one, so others can starve it.
 *
 * @param <T> the type of the entries
 */
@Algorithm(
    id = "universal-nb",
    credit = "Herlihy, TOPLAS 1991",
    baseSharing = Sharing.SINGLE_WRITER)
public final class LockFreeLog<T> implements Log<T> {
  private final Readers<T> readers;

  /** Creates the log, on {@link CasConsensus}. */
  public LockFreeLog(int processes, RegisterFactory base) {
    this(processes, CasConsensus::new, base);
  }

  /** Creates the log. The function makes a consensus object for so many processes. */
  public LockFreeLog(
      int processes, IntFunction<Consensus<Integer>> consensus, RegisterFactory base) {
    readers = new Readers<>(processes, consensus, base);
  }

  @Override
  @Operation(progress = Progress.LOCK_FREE)
  public List<T> append(int process, T entry) {
    Position<T> position = readers.position(process);
    Round.Request<T> own = position.request(process, entry);
    while (!position.includes(own)) {
      position = position.advance(process, List.of(own));
    }
    return readers.finish(process, position);
  }
}

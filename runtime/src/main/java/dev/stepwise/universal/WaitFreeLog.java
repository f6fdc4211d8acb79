package dev.stepwise.universal;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.collect.ArrayCollect;
import dev.stepwise.collect.Collect;
import dev.stepwise.consensus.CasConsensus;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The wait-free universal construction (Herlihy, Wait-Free Synchronization, TOPLAS 1991, in the
 * form of Guerraoui and Kuznetsov's Algorithms for Concurrent Systems).
 *
 * <p>A caller publishes its request, and in each round proposes all that are published and not yet
 * in the log. So everybody soon proposes its request. No bound holds, since it must go through
 * every round that it has missed.
 *
 * @param <T> the type of the entries
 */
@Algorithm(id = "universal", credit = "Herlihy, TOPLAS 1991", baseSharing = Sharing.SINGLE_WRITER)
public final class WaitFreeLog<T> implements Log<T> {
  private final Collect<Round.Request<T>> requests;
  private final Readers<T> readers;

  /** Creates the log, on {@link CasConsensus}. */
  public WaitFreeLog(int processes, RegisterFactory base) {
    this(processes, CasConsensus::new, base);
  }

  /** Creates the log. The function makes a consensus object for so many processes. */
  public WaitFreeLog(
      int processes, IntFunction<Consensus<Integer>> consensus, RegisterFactory base) {
    requests = new ArrayCollect<>(processes, base);
    readers = new Readers<>(processes, consensus, base);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE)
  public List<T> append(int process, T entry) {
    Position<T> position = readers.position(process);
    Round.Request<T> own = position.request(process, entry);
    requests.store(process, own);
    while (!position.includes(own)) {
      position = position.advance(process, position.missing(requests.collect(process)));
    }
    return readers.finish(process, position);
  }
}

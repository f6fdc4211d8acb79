package dev.stepwise.universal;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.consensus.CasConsensus;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A {@link WaitFreeLog} with a bound (Herlihy, TOPLAS 1991, in the form of Guerraoui and
 * Kuznetsov's Algorithms for Concurrent Systems).
 *
 * <p>A caller publishes its position before it returns, and starts from the latest that it finds.
 * Each other process can then win one round without its request, so it needs at most n. Reading the
 * entries that it has missed is local work. The book's Figure 11.3 publishes the round after the
 * next, which forks the log.
 *
 * @param <T> the type of the entries
 */
@Algorithm(
    id = "universal-bounded",
    credit = "Herlihy, TOPLAS 1991",
    baseSharing = Sharing.SINGLE_WRITER)
public final class BoundedLog<T> implements Log<T> {
  private final Frontier<T> frontier;

  /** Creates the log, on {@link CasConsensus}. */
  public BoundedLog(int processes, RegisterFactory base) {
    this(processes, CasConsensus::new, base);
  }

  /** Creates the log. The function makes a consensus object for so many processes. */
  public BoundedLog(
      int processes, IntFunction<Consensus<Integer>> consensus, RegisterFactory base) {
    frontier = new Frontier<>(processes, consensus, base);
  }

  @Override
  @Bound("4*n+3")
  @Operation(progress = Progress.WAIT_FREE)
  public List<T> append(int process, T entry) {
    return frontier.append(process, entry, (before, request) -> request);
  }
}

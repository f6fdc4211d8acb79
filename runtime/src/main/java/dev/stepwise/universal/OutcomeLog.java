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
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BoundedLog} for objects that are not deterministic (Herlihy, TOPLAS 1991). A proposer
 * carries out the requests of its batch, and proposes their outcomes. So the processes agree on
 * those too, and nobody has to repeat a request.
 *
 * @param <T> the type of the requests, and of the outcomes that take their place
 */
@Algorithm(
    id = "universal-nondet",
    credit = "Herlihy, TOPLAS 1991",
    baseSharing = Sharing.SINGLE_WRITER)
public final class OutcomeLog<T> implements Log<T> {
  private final Frontier<T> frontier;
  private final BiFunction<@Nullable T, T, T> settle;

  /** Creates a log on {@link CasConsensus}, in which each request is its own outcome. */
  public OutcomeLog(int processes, RegisterFactory base) {
    this(processes, (before, request) -> request, CasConsensus::new, base);
  }

  /**
   * Creates the log.
   *
   * @param settle gives an outcome from the one before it, which is null at the start, and a
   *     request. Several processes may call it for one request, so it must change neither
   * @param consensus makes a consensus object for so many processes
   */
  public OutcomeLog(
      int processes,
      BiFunction<@Nullable T, T, T> settle,
      IntFunction<Consensus<Integer>> consensus,
      RegisterFactory base) {
    frontier = new Frontier<>(processes, consensus, base);
    this.settle = settle;
  }

  @Override
  @Bound("4*n+3")
  @Operation(progress = Progress.WAIT_FREE, as = "settle")
  public List<T> append(int process, T entry) {
    return frontier.append(process, entry, settle);
  }
}

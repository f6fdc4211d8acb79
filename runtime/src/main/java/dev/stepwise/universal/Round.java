package dev.stepwise.universal;

import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Range;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.memory.Chain;
import dev.stepwise.internal.support.Require;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import java.util.function.IntFunction;

/**
 * One agreement on a batch of requests. The processes agree on a process number, which any
 * consensus object can take, so a proposal costs three steps.
 */
final class Round<T> {
  /** The request of a process with its number, counted from 1. */
  record Request<T>(int process, long number, T entry) {}

  private final Consensus<Integer> consensus;
  private final List<Register<List<Request<T>>>> proposals;
  private volatile List<Request<T>> decided = List.of();

  private Round(Consensus<Integer> consensus, List<Register<List<Request<T>>>> proposals) {
    this.consensus = consensus;
    this.proposals = proposals;
  }

  static <T> Chain<Round<T>> series(
      int processes, IntFunction<Consensus<Integer>> consensus, RegisterFactory base) {
    Chain<Round<T>> first =
        new Chain<>(
            () ->
                new Round<>(consensus.apply(processes), base.onePerProcess(processes, List.of())));
    Algorithm declared = first.value.consensus.getClass().getAnnotation(Algorithm.class);
    if (declared != null && declared.range() == Range.BIT) {
      Require.atMostTwo(processes, "a log on " + declared.id() + ", which agrees on a bit,");
    }
    return first;
  }

  List<Request<T>> agree(int process, List<Request<T>> batch) {
    proposals.get(process).write(process, batch);
    return remember(proposals.get(consensus.propose(process, process)).read(process));
  }

  /**
   * Returns the batch of a round that the caller knows to be over, as a published log would show
   * it.
   */
  @Unscheduled
  List<Request<T>> decided() {
    return decided;
  }

  @Unscheduled
  private List<Request<T>> remember(List<Request<T>> batch) {
    decided = batch;
    return batch;
  }
}

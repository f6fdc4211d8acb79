package dev.stepwise.contention;

import dev.stepwise.Operation;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.AnonymousConsensus;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.detector.FailureDetector;
import dev.stepwise.detector.Oracle;
import dev.stepwise.register.RegisterFactory;

/**
 * {@link AnonymousConsensus} under each of the contention managers. A process counts as obstructed
 * after every b steps, and an {@link Oracle} stabilises after s answers.
 *
 * @param <T> the type of the proposals
 */
public abstract sealed class ManagedConsensus<T extends Comparable<? super T>>
    implements Consensus<T> {
  private static final String TWO = "propose(1) | propose(2)";
  private static final String BOOSTING =
      "Guerraoui, Kapalka and Kouznetsov, Distributed Computing 2008";

  private final Managed managed;
  private final Consensus<T> consensus;

  private ManagedConsensus(int processes, int b, ContentionManager manager, RegisterFactory base) {
    managed = new Managed(processes, b, manager, base);
    consensus = new AnonymousConsensus<>(processes, managed);
  }

  @Override
  @Operation
  public T propose(int process, T value) {
    managed.begin(process);
    try {
      return consensus.propose(process, value);
    } finally {
      managed.finish(process);
    }
  }

  /** Under an {@link ActivityManager}. */
  @Algorithm(
      id = "cm-flms",
      credit = "Fich, Luchangco, Moir and Shavit, DISC 2005",
      parameters = "b=16",
      scenarios = TWO)
  public static final class ByActivity<T extends Comparable<? super T>>
      extends ManagedConsensus<T> {
    /** Creates the object. */
    public ByActivity(int processes, int b, RegisterFactory base) {
      super(processes, b, new ActivityManager(processes, base), base);
    }
  }

  /** Under a {@link LeaderManager}. */
  @Algorithm(
      id = "cm-omega",
      credit = BOOSTING,
      parameters = {"b=16", "s=2"},
      maxProcesses = FailureDetector.MAX_PROCESSES,
      scenarios = TWO)
  public static final class ByLeader<T extends Comparable<? super T>> extends ManagedConsensus<T> {
    /** Creates the object. */
    public ByLeader(int processes, int b, int s, RegisterFactory base) {
      super(processes, b, new LeaderManager(processes, new Oracle(processes, s), base), base);
    }
  }

  /** Under a {@link TimestampManager}. */
  @Algorithm(
      id = "cm-diamond-p",
      credit = BOOSTING,
      parameters = {"b=16", "s=2"},
      maxProcesses = FailureDetector.MAX_PROCESSES,
      scenarios = TWO)
  public static final class ByTimestamp<T extends Comparable<? super T>>
      extends ManagedConsensus<T> {
    /** Creates the object. */
    public ByTimestamp(int processes, int b, int s, RegisterFactory base) {
      super(processes, b, new TimestampManager(processes, new Oracle(processes, s), base), base);
    }
  }
}

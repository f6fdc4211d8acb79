package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.detector.FailureDetector;
import dev.stepwise.detector.Oracle;
import dev.stepwise.internal.memory.Chain;
import dev.stepwise.internal.support.Backoff;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.internal.support.Require;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consensus from registers and an eventual leader (Lo and Hadzilacos, Using Failure Detectors to
 * Solve Consensus in Asynchronous Shared-Memory Systems, WDAG 1994; here with commit-adopt).
 *
 * <p>In each round a process posts its estimate, waits until the leader has come as far, and
 * proposes the leader's. An estimate of an earlier round might undo a commit. The leader is asked
 * for among those who have posted, so a process that never proposes holds nobody up. It is safe
 * whatever the detector says. All rounds stay, for those who come late.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(
    id = "consensus-omega",
    credit = "after Lo and Hadzilacos, WDAG 1994",
    parameters = "s=2",
    maxProcesses = FailureDetector.MAX_PROCESSES,
    scenarios = {"propose(1) | propose(2)", "propose(1) | propose(2) | propose(3)"})
public final class OmegaConsensus<T> implements Consensus<T> {
  private record Post<T>(long round, Proposal<T> estimate) {}

  private final FailureDetector detector;
  private final Chain<CommitAdopt<Proposal<T>>> first;
  private final List<Register<@Nullable Post<T>>> posts;
  private final Register<@Nullable Proposal<T>> decision;

  /** Creates the object on an {@link Oracle} that stabilises after s answers. */
  public OmegaConsensus(int processes, int s, RegisterFactory base) {
    this(processes, new Oracle(processes, s), base);
  }

  /** Creates the object on any detector. */
  public OmegaConsensus(int processes, FailureDetector detector, RegisterFactory base) {
    Require.within(processes, 1, FailureDetector.MAX_PROCESSES, "the number of processes");
    this.detector = detector;
    first = new Chain<>(() -> new CommitAdopt<>(processes, base));
    posts = base.onePerProcess(processes, Nullables.typed(null));
    decision = base.create(processes, Nullables.typed(null));
  }

  @Override
  @Operation
  public T propose(int process, T value) {
    Proposal<T> estimate = new Proposal<>(value);
    for (Chain<CommitAdopt<Proposal<T>>> round = first; ; round = round.next()) {
      posts.get(process).write(process, new Post<>(round.index, estimate));
      Proposal<T> leaders = null;
      while (leaders == null) {
        Proposal<T> decided = decision.read(process);
        if (decided != null) {
          return decided.value;
        }
        leaders = leadersEstimate(process, round.index);
      }
      CommitAdopt.Outcome<Proposal<T>> outcome = round.value.propose(process, leaders);
      estimate = outcome.value();
      if (outcome.committed()) {
        decision.write(process, estimate);
        return estimate.value;
      }
    }
  }

  private @Nullable Proposal<T> leadersEstimate(int process, long round) {
    int present = 0;
    for (int other = 0; other < posts.size(); other++) {
      present |= posts.get(other).read(process) == null ? 0 : 1 << other;
    }
    Post<T> post = posts.get(detector.leader(process, present)).read(process);
    if (post == null || post.round() < round) {
      Backoff.giveWay();
      return null;
    }
    return post.estimate();
  }
}

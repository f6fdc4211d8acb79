package dev.stepwise.samples.wrong;

import static java.util.Objects.requireNonNull;

import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.collect.ArrayCollect;
import dev.stepwise.collect.Collect;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.primitive.FailingConsensus;
import dev.stepwise.primitive.Failure;
import dev.stepwise.primitive.TestAndSet;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Consensus from primitives that are too weak, or used in the wrong way. */
public final class Disagreements {
  private Disagreements() {}

  /** Test-and-set cannot serve three. A loser learns that it has lost, and not to whom. */
  @Algorithm(id = "beyond-consensus-number")
  public static final class ThreeOnOneBit implements Consensus<Integer> {
    private final TestAndSet taken = new TestAndSet();
    private final Collect<Integer> proposals;

    public ThreeOnOneBit(int processes, RegisterFactory base) {
      proposals = new ArrayCollect<>(processes, base);
    }

    @Override
    public Integer propose(int process, Integer value) {
      proposals.store(process, value);
      if (!taken.testAndSet()) {
        return value;
      }
      List<@Nullable Integer> others = new ArrayList<>(proposals.collect(process));
      others.remove(process);
      return others.stream().filter(Objects::nonNull).findFirst().orElseThrow();
    }
  }

  /** Each copy gets the caller's own value, so the copies can have different winners. */
  @Algorithm(id = "parallel-resilient-consensus")
  public static final class IndependentCopies implements Consensus<Integer> {
    private final FailingConsensus<Integer> faulty = new FailingConsensus<>(Failure.CRASH);
    private final FailingConsensus<Integer> correct = new FailingConsensus<>(Failure.NONE);

    public IndependentCopies(int processes) {}

    @Override
    public Integer propose(int process, Integer value) {
      return Objects.requireNonNullElse(
          faulty.propose(value), requireNonNull(correct.propose(value)));
    }
  }
}

package dev.stepwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stepwise.consensus.AnonymousConsensus;
import dev.stepwise.consensus.CasConsensus;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.consensus.TestAndSetConsensus;
import dev.stepwise.register.HardwareRegister;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.register.RegularRegister;
import dev.stepwise.register.SafeRegister;
import dev.stepwise.register.TimestampAtomicRegister;
import dev.stepwise.register.TimestampMultiReaderRegister;
import dev.stepwise.register.TimestampMultiWriterRegister;
import dev.stepwise.snapshot.AnonymousSnapshot;
import dev.stepwise.snapshot.DoubleCollectSnapshot;
import dev.stepwise.snapshot.Snapshot;
import dev.stepwise.snapshot.WaitFreeSnapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The algorithms as a library, on schedules that are scripted through their base registers. */
class AlgorithmsTest {
  /** Counts the accesses to its registers, and lets other processes run before chosen ones. */
  private static final class Script implements RegisterFactory {
    private final Map<Integer, Runnable> before = new HashMap<>();
    private final List<Register<Object>> made = new ArrayList<>();
    private boolean others;
    int steps;

    void before(int step, Runnable otherProcesses) {
      before.put(step, otherProcesses);
    }

    void beforeEach(int count, IntConsumer otherProcesses) {
      IntStream.range(0, count).forEach(step -> before(step, () -> otherProcesses.accept(step)));
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> Register<T> create(int processes, T initial) {
      Register<T> register = new HardwareRegister<>(processes, initial);
      made.add((Register<Object>) register);
      return new Register<>() {
        @Override
        public T read(int process) {
          step();
          return register.read(process);
        }

        @Override
        public void write(int process, T value) {
          step();
          register.write(process, value);
        }
      };
    }

    private void step() {
      if (!others) {
        others = true;
        before.getOrDefault(steps++, () -> {}).run();
        others = false;
      }
    }
  }

  private final Script base = new Script();

  @Test
  void atomicRegisterReadsOnceAndNeverGoesBack() {
    Register<String> register = new TimestampAtomicRegister<>(2, "old", base);
    Object old = base.made.get(0).read(1);
    register.write(0, "new");
    assertThat(register.read(1)).isEqualTo("new");

    base.made.get(0).write(0, old); // what a regular register may show during the write

    assertThat(register.read(1)).isEqualTo("new");
    assertThat(base.steps).isEqualTo(3);
    assertThatThrownBy(() -> register.write(1, "x")).hasMessageContaining("only one writer");
    assertThatThrownBy(() -> register.read(0)).hasMessageContaining("only one reader");
  }

  @Test
  void aReaderPassesOnAWriteThatIsHalfDone() {
    Register<String> register = new TimestampMultiReaderRegister<>(3, "old", base);
    List<String> seen = new ArrayList<>();
    base.before(1, () -> List.of(2, 0, 1, 2).forEach(reader -> seen.add(register.read(reader))));

    register.write(0, "new");

    assertThat(seen).containsExactly("old", "new", "new", "new");
    assertThat(base.made).hasSize(9);
    assertThat(base.steps).isEqualTo(3);
  }

  @Test
  void writersWithEqualNumbersAreOrderedByProcess() {
    Register<String> register = new TimestampMultiWriterRegister<>(2, "start", base);
    base.before(2, () -> register.write(1, "second"));

    register.write(0, "first");

    assertThat(List.of(register.read(0), register.read(1))).containsOnly("second");
    register.write(0, "third");
    assertThat(register.read(1)).isEqualTo("third");
  }

  @Test
  void waitFreeScanBorrowsWithinItsBound() {
    Snapshot<Integer> snapshot = new WaitFreeSnapshot<>(2, List.of(0, 0), base);
    base.beforeEach(100, step -> snapshot.update(1, 1, step + 1));

    List<Integer> view = snapshot.scan(0);

    assertThat(base.steps).isEqualTo(6);
    assertThat(view).containsExactly(0, 5);
  }

  @Test
  void doubleCollectIsStarvedWhileUpdatesGoOnEvenWithEqualValues() {
    Snapshot<Integer> snapshot = new DoubleCollectSnapshot<>(2, List.of(0, 0), base);
    base.beforeEach(100, step -> snapshot.update(1, 1, 7));

    assertThat(snapshot.scan(0)).containsExactly(0, 7);
    assertThat(base.steps).isEqualTo(102);
    assertThatThrownBy(() -> snapshot.update(0, 1, 1)).hasMessageContaining("own component");
  }

  @Test
  void anonymousScanTakesItsCollects() {
    Snapshot<String> snapshot = new AnonymousSnapshot<>(3, List.of("a", "b"), base);
    snapshot.update(2, 0, "c");

    assertThat(snapshot.scan(0)).containsExactly("c", "b");
    assertThat(base.steps).isEqualTo(1 + 2 * (2 * (3 - 1) + 2));
  }

  @Test
  void aLoserAdoptsTheWinnersProposal() {
    Consensus<String> consensus = new TestAndSetConsensus<>(2, base);
    base.before(0, () -> assertThat(consensus.propose(1, "b")).isEqualTo("b"));
    Consensus<String> cas = new CasConsensus<>(2);

    assertThat(consensus.propose(0, "a")).isEqualTo("b");
    assertThat(List.of(cas.propose(1, "b"), cas.propose(0, "a"))).containsOnly("b");
    assertThatThrownBy(() -> new TestAndSetConsensus<>(3, base))
        .hasMessageContaining("2 processes");
  }

  @Test
  void anonymousConsensusAgreesWhereverAnotherProcessCutsIn() {
    Set<Integer> decisions = new HashSet<>();
    for (int cut = 0; cut < 45; cut++) {
      Script script = new Script();
      Consensus<Integer> consensus = new AnonymousConsensus<>(2, script);
      List<Integer> decided = new ArrayList<>();
      script.before(cut, () -> decided.add(consensus.propose(1, 2)));
      decided.add(consensus.propose(0, 1));
      assertThat(new HashSet<>(decided)).hasSize(1);
      decisions.addAll(decided);
    }
    assertThat(decisions).containsExactlyInAnyOrder(1, 2);
  }

  @Test
  @Timeout(60)
  void anonymousConsensusFinishesOnRealThreads() throws Exception {
    int processes = 6;
    ExecutorService threads = Executors.newFixedThreadPool(processes);
    try {
      for (int round = 0; round < 100; round++) {
        Consensus<Integer> consensus =
            new AnonymousConsensus<>(processes, RegisterFactory.hardware());
        CyclicBarrier start = new CyclicBarrier(processes);
        List<Callable<Integer>> proposers = new ArrayList<>();
        IntStream.range(0, processes)
            .forEach(p -> proposers.add(() -> start.await() < 0 ? -1 : consensus.propose(p, p)));
        Set<Integer> decided = new HashSet<>();
        for (Future<Integer> decision : threads.invokeAll(proposers)) {
          decided.add(decision.get());
        }
        assertThat(decided).singleElement().isIn(0, 1, 2, 3, 4, 5);
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  void weakRegistersAreExactBetweenWritesAndTakeOneWriter() {
    for (Register<Integer> weak : List.of(new RegularRegister<>(2, 0), new SafeRegister<>(2, 0))) {
      weak.write(0, 5);
      assertThat(weak.read(1)).isEqualTo(5);
      assertThatThrownBy(() -> weak.write(1, 6)).hasMessageContaining("only one writer");
    }
  }
}

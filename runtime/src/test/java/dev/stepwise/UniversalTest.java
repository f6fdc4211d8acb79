package dev.stepwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stepwise.consensus.AnnouncingAnonymousConsensus;
import dev.stepwise.consensus.AnonymousConsensus;
import dev.stepwise.consensus.CasConsensus;
import dev.stepwise.consensus.CommitAdoptConsensus;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.consensus.HalfIncrementConsensus;
import dev.stepwise.consensus.LimitedConsensus;
import dev.stepwise.consensus.PeekConsensus;
import dev.stepwise.consensus.QueueConsensus;
import dev.stepwise.consensus.RandomizedConsensus;
import dev.stepwise.consensus.StickyConsensus;
import dev.stepwise.consensus.TestAndSetConsensus;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.resilient.GracefulConsensus;
import dev.stepwise.resilient.ResilientConsensus;
import dev.stepwise.snapshot.ImmediateSnapshot;
import dev.stepwise.snapshot.IteratedImmediateSnapshot;
import dev.stepwise.snapshot.IteratedSnapshot;
import dev.stepwise.snapshot.LongLivedImmediateSnapshot;
import dev.stepwise.snapshot.Snapshot;
import dev.stepwise.universal.BoundedLog;
import dev.stepwise.universal.LockFreeLog;
import dev.stepwise.universal.Log;
import dev.stepwise.universal.Universal;
import dev.stepwise.universal.WaitFreeLog;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The universal construction as a library, and what the long-lived objects release. */
class UniversalTest {
  private static final RegisterFactory BASE = RegisterFactory.hardware();

  interface Dice {
    int roll();

    long total();
  }

  static final class FairDice implements Dice {
    long total;

    @Override
    public int roll() {
      int pips = ThreadLocalRandom.current().nextInt(1, 7);
      total += pips;
      return pips;
    }

    @Override
    public long total() {
      return total;
    }

    FairDice copy() {
      FairDice copy = new FairDice();
      copy.total = total;
      return copy;
    }
  }

  static Stream<IntFunction<Consensus<Integer>>> consensus() {
    return Stream.of(
        CasConsensus::new,
        PeekConsensus::new,
        LimitedConsensus::new,
        StickyConsensus::new,
        n -> new TestAndSetConsensus<>(n, BASE),
        n -> new QueueConsensus<>(n, BASE),
        n -> new HalfIncrementConsensus<>(n, BASE),
        n -> new AnonymousConsensus<>(n, BASE),
        n -> new AnnouncingAnonymousConsensus<>(n, BASE),
        n -> new CommitAdoptConsensus<>(n, BASE),
        n -> new RandomizedConsensus<>(n, BASE),
        n -> new ResilientConsensus<>(n, 2),
        n -> new GracefulConsensus<>(n, 1, 1));
  }

  private static <T> List<T> onTwoThreads(int calls, Supplier<T> call) {
    Supplier<List<T>> row = () -> Stream.generate(call).limit(calls).toList();
    CompletableFuture<List<T>> other =
        CompletableFuture.supplyAsync(row, task -> new Thread(task).start());
    return Stream.concat(row.get().stream(), other.join().stream()).toList();
  }

  @ParameterizedTest
  @MethodSource("consensus")
  void eachLogOnEachConsensusGivesEveryNumberOnce(IntFunction<Consensus<Integer>> consensus) {
    for (IntFunction<Log<Object>> log :
        List.<IntFunction<Log<Object>>>of(
            n -> new BoundedLog<>(n, consensus, BASE),
            n -> new WaitFreeLog<>(n, consensus, BASE),
            n -> new LockFreeLog<>(n, consensus, BASE))) {
      Iterator<Integer> numbers =
          Universal.of(Iterator.class, () -> IntStream.iterate(0, i -> i + 1).iterator(), 2, log);
      assertThat(onTwoThreads(300, numbers::next).stream().sorted())
          .isEqualTo(IntStream.range(0, 600).boxed().toList());
    }
  }

  @Test
  void allAgreeOnTheOutcomesOfChance() {
    Dice dice =
        Universal.<Dice, FairDice>ofNondeterministic(
            Dice.class, new FairDice(), FairDice::copy, 3, CasConsensus::new);
    long rolled = onTwoThreads(2_000, dice::roll).stream().mapToLong(pips -> pips).sum();
    assertThat(dice.total()).isEqualTo(rolled);
  }

  @Test
  void anExceptionReachesItsCallerAlone() {
    Queue<String> queue = Universal.of(Queue.class, ArrayDeque::new, 2);
    assertThatThrownBy(queue::remove).isInstanceOf(NoSuchElementException.class);
    assertThat(onTwoThreads(100, () -> queue.add("a"))).containsOnly(true);
    assertThat(queue.size()).isEqualTo(200);
  }

  @Test
  void misuseIsNamed() {
    List<String> shared = new ArrayList<>();
    assertThatThrownBy(() -> Universal.of(List.class, () -> shared, 2))
        .hasMessageContaining("a new object each time");
    assertThatThrownBy(() -> Universal.of(ArrayList.class, ArrayList::new, 2))
        .hasMessageContaining("is not an interface");
    List<String> list = Universal.of(List.class, () -> new ArrayList<>(List.of("a")), 1);
    assertThatThrownBy(() -> list.removeIf(list::add))
        .hasMessageContaining("from within one of its own calls");
    assertThatThrownBy(
            () -> list.removeIf(each -> CompletableFuture.supplyAsync(list::isEmpty).join()))
        .hasMessageContaining("serves 1 threads at a time");
  }

  static Stream<Consumer<Object>> longLived() {
    Set<Object> set = Universal.of(Set.class, HashSet::new, 8);
    IteratedImmediateSnapshot<Object> iterated = new IteratedImmediateSnapshot<>(2, BASE);
    ImmediateSnapshot<Object> immediate = new LongLivedImmediateSnapshot<>(2, BASE);
    Snapshot<Object> snapshot = new IteratedSnapshot<>(2, List.of(0, 0), BASE);
    Function<BiConsumer<Integer, Object>, Consumer<Object>> both =
        call -> value -> List.of(0, 1).forEach(process -> call.accept(process, value));
    return Stream.of(
        set::remove,
        both.apply(iterated::updateAndScan),
        both.apply(immediate::updateAndScan),
        both.apply((process, value) -> snapshot.update(process, process, value)));
  }

  /** The universal set has one caller for its eight processes. */
  @ParameterizedTest
  @MethodSource("longLived")
  void anOldArgumentIsReleased(Consumer<Object> use) {
    Object first = new Object();
    WeakReference<Object> watch = new WeakReference<>(first);
    use.accept(first);
    first = new Object();
    for (int i = 0; i < 2_000; i++) {
      use.accept(first);
    }
    System.gc();
    assertThat(watch.get()).isNull();
    use.accept(first); // So it was still in use.
  }

  @Test
  void refusesWhatWouldFailLater() {
    assertThatThrownBy(() -> new BoundedLog<>(3, StickyConsensus::new, BASE))
        .hasMessageContaining("serves 2 processes, not 3");
    Queue<String> queue = Universal.of(Queue.class, ArrayDeque::new, 2);
    queue.add("a");
    assertThatThrownBy(queue::iterator).isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(queue::stream).isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> queue.forEach(item -> {}))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThat(queue.toArray()).containsExactly("a");
  }
}

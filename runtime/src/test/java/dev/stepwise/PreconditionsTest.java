package dev.stepwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stepwise.consensus.AnonymousSetAgreement;
import dev.stepwise.consensus.ApproximateAgreement;
import dev.stepwise.consensus.CommitAdopt;
import dev.stepwise.consensus.QueueConsensus;
import dev.stepwise.consensus.StickyConsensus;
import dev.stepwise.primitive.LimitedAgreement;
import dev.stepwise.primitive.MaxRegister;
import dev.stepwise.primitive.TailHeadRegister;
import dev.stepwise.queue.SqrtCountingSet;
import dev.stepwise.queue.SqrtQueue;
import dev.stepwise.register.BinarySafeRegister;
import dev.stepwise.register.BoundedAtomicRegister;
import dev.stepwise.register.HandshakeAtomicBit;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.register.UnaryAtomicRegister;
import dev.stepwise.register.UnaryRegularRegister;
import dev.stepwise.renaming.ImmediateRenaming;
import dev.stepwise.renaming.SnapshotRenaming;
import dev.stepwise.renaming.Splitter;
import dev.stepwise.resilient.ResilientRegister;
import dev.stepwise.snapshot.OneShotImmediateSnapshot;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the algorithms refuse, and what the primitives answer at their edges. */
class PreconditionsTest {
  private static final RegisterFactory BASE = RegisterFactory.hardware();

  private static Arguments refuses(String message, Runnable call) {
    return Arguments.of(message, call);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        refuses(
            "the value must be from 0 to 3, and is 4",
            () -> new UnaryAtomicRegister<>(2, 0, 4, BASE).write(0, 4)),
        refuses(
            "the value must be from 0 to 3, and is -1",
            () -> new UnaryRegularRegister<>(2, -1L, 4, BASE)),
        refuses("not with text", () -> new UnaryRegularRegister<>(2, "text", 4, BASE)),
        refuses("a power of two, and is 6", () -> new BinarySafeRegister<>(2, 0, 6, BASE)),
        refuses(
            "only one writer",
            () -> twice(new BoundedAtomicRegister<>(2, 0, BASE), (r, p) -> r.write(p, 1))),
        refuses(
            "only one reader",
            () -> twice(new HandshakeAtomicBit(2, false, BASE), HandshakeAtomicBit::read)),
        refuses(
            "only one reader",
            () -> twice(new ResilientRegister<>(2, 0, 1), ResilientRegister::read)),
        refuses("a queue serves 2 processes, not 3", () -> new QueueConsensus<>(3, BASE)),
        refuses("a proposal must be from 0 to 1", () -> new StickyConsensus(2).propose(0, 2)),
        refuses("only once", () -> twice(new Splitter(2, BASE), (s, p) -> s.enter(0))),
        refuses(
            "only once", () -> twice(new CommitAdopt<Integer>(2, BASE), (c, p) -> c.propose(0, p))),
        refuses(
            "only once",
            () ->
                twice(
                    new OneShotImmediateSnapshot<Integer>(2, BASE),
                    (s, p) -> s.updateAndScan(0, p))),
        refuses(
            "two processes have the name 7",
            () -> twice(new SnapshotRenaming(2, BASE), (r, p) -> r.rename(p, 7))),
        refuses(
            "two processes have the name 7",
            () -> twice(new ImmediateRenaming(2, BASE), (r, p) -> r.rename(p, 7))),
        refuses("k must be from 1 to 2", () -> new AnonymousSetAgreement<Integer>(2, 3, BASE)),
        refuses(
            "an input must be from 0 to 1",
            () -> new ApproximateAgreement(2, 3, BASE).propose(0, 2)),
        refuses(
            "is still there",
            () -> twice(new SqrtCountingSet<Integer>(2, BASE), (s, p) -> s.insert(0, p))));
  }

  private static <T> void twice(T object, BiConsumer<T, Integer> call) {
    call.accept(object, 0);
    call.accept(object, 1);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refusals")
  void isRefused(String message, Runnable call) {
    assertThatThrownBy(call::run)
        .isInstanceOfAny(IllegalArgumentException.class, IllegalStateException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLimitedAgreementAnswersOnlySoManyCalls() {
    LimitedAgreement<String> agreement = new LimitedAgreement<>(2);
    assertThat(Stream.of("a", "b", "c").map(agreement::propose)).containsExactly("a", "a", null);
  }

  @Test
  void theTailStopsJustPastTheHead() {
    TailHeadRegister register = new TailHeadRegister(1, 0);
    assertThat(register.halfIncrement()).isEqualTo(TailHeadRegister.NONE);
    register.halfMax(2);
    register.halfMax(1);
    assertThat(LongStream.generate(register::halfIncrement).limit(3))
        .containsExactly(1L, 2L, TailHeadRegister.NONE);
  }

  @Test
  void aMaxWriteWinsATieAndOneThatLosesIsFolded() {
    MaxRegister<String> register =
        new MaxRegister<>(new MaxRegister.Content<>(5, "old", 1), (a, b) -> a * b);
    register.maxWrite(5, "tie");
    register.maxWrite(4, "lost");
    register.maxWriteOrFold(4, "lost", 3);
    register.halfMax(7);
    assertThat(register.read()).isEqualTo(new MaxRegister.Content<>(7, "tie", 3));
    register.maxWriteOrFold(7, "won", 2);
    assertThat(register.read()).isEqualTo(new MaxRegister.Content<>(7, "won", 3));
  }

  @Test
  void aDequeueByAnUnknownProcessTakesNothing() {
    SqrtQueue<String> queue = new SqrtQueue<>(2, RegisterFactory.hardware());
    queue.enqueue(0, "a");
    assertThatThrownBy(() -> queue.dequeue(2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(queue.dequeue(1)).isEqualTo("a");
  }
}

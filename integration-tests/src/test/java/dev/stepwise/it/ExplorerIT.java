package dev.stepwise.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stepwise.consensus.ConcurrentAnonymousSetAgreement;
import dev.stepwise.it.subjects.Correct;
import dev.stepwise.it.subjects.Faulty;
import dev.stepwise.it.subjects.Hidden;
import dev.stepwise.it.subjects.Refused;
import dev.stepwise.it.subjects.Undecidable;
import dev.stepwise.it.subjects.Workers;
import dev.stepwise.junit.Explorer;
import dev.stepwise.renaming.SnapshotRenaming;
import dev.stepwise.samples.Bank;
import dev.stepwise.samples.Billing;
import dev.stepwise.samples.Election;
import dev.stepwise.samples.Gauge;
import dev.stepwise.samples.Invoices;
import dev.stepwise.samples.Job;
import dev.stepwise.samples.MichaelScottQueue;
import dev.stepwise.samples.RecyclingStack;
import dev.stepwise.samples.SessionCache;
import dev.stepwise.samples.SpinLockCounter;
import dev.stepwise.samples.Thermostat;
import dev.stepwise.samples.TreiberStack;
import dev.stepwise.samples.UniversalQueue;
import dev.stepwise.samples.wrong.StarvedSnapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the explorer finds, what it lets pass, and what it leaves open. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class ExplorerIT {
  private static Explorer small(Class<?> type) {
    return Explorer.of(type).threads(2).operations(2).schedules(100);
  }

  private static Arguments finds(Explorer explorer, String... phrases) {
    return Arguments.of(phrases[0], explorer, phrases);
  }

  private static Explorer flash(String reader) {
    return Explorer.of(Hidden.Flash.class).thread("flash()").thread(reader);
  }

  private static String failure(Explorer explorer) {
    AssertionError error =
        org.assertj.core.api.Assertions.catchThrowableOfType(AssertionError.class, explorer::check);
    assertThat(error).as("it passed").isNotNull();
    return error.getMessage();
  }

  @AfterEach
  void leavesNoThreadsBehind() {
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().matches("thread \\d+|stepwise.*"));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        finds(
            Explorer.of(Invoices.class),
            "Invoices#1 is not linearizable",
            "A lost update",
            "\"nextNumber() | nextNumber() @"),
        finds(
            Explorer.of(RecyclingStack.class),
            "RecyclingStack#1 is not linearizable (specification: stack)"),
        finds(
            Explorer.of(SessionCache.class),
            "SessionCache#1 is not linearizable",
            "call ConcurrentHashMap#2.get"),
        finds(
            Explorer.of(Bank.class),
            "Bank: a deadlock",
            "for the monitor of Account#3, which thread 2 holds",
            "\"transfer(0, 1) | transfer(1, 0) @"),
        finds(
            Explorer.of(SpinLockCounter.ClaimedLockFree.class),
            "incrementAndGet is not lock-free",
            "cannot finish alone: it spins at SpinLockCounter.java:"),
        finds(
            Explorer.of(Gauge.class),
            "Gauge#1 is not linearizable",
            "read() -> 1, read() -> 0",
            "begin to write RegularRegister"),
        finds(
            Explorer.of(StarvedSnapshot.class),
            "snapshot-starved.scan takes more steps than its bound of 6"),
        finds(Explorer.of(Faulty.LostWakeup.class), "LostWakeup: a deadlock", "to be notified on"),
        finds(
            Explorer.of(Faulty.Cached.class)
                .thread("read()")
                .thread("read(), write(1)")
                .preemptions(0),
            "Cached#1 is not linearizable",
            "read() on thread 1 returns 0"),
        finds(
            Explorer.of(Faulty.Cached.class)
                .thread("read(), read()")
                .thread("read(), write(1)")
                .search("exhaustive"),
            "Cached#1 is not linearizable"),
        finds(
            Explorer.of(Faulty.ThreeWays.class).thread("byField()").thread("byHandle()"),
            "ThreeWays#1 is not linearizable"),
        finds(
            Explorer.of(Faulty.ThreeWays.class)
                .thread("byField()")
                .thread("byUpdater()")
                .search("pct"),
            "ThreeWays#1 is not linearizable"),
        finds(
            Explorer.of(Faulty.PlainList.class),
            "PlainList#1 is not linearizable",
            "ArrayList.java:"),
        finds(Explorer.of(Faulty.ByReference.class), "ByReference#1 is not linearizable"),
        finds(
            Explorer.of(Faulty.TornCopy.class).calls("set(1), get()"),
            "TornCopy#1 is not linearizable",
            "[1, 0]"),
        finds(
            Explorer.of(Faulty.Unseen.class),
            "Unseen#1 is not linearizable",
            "call StringBuilder#2.append"),
        finds(
            Explorer.of(Faulty.LockOrder.class),
            "LockOrder: a deadlock",
            "for ReentrantLock#",
            "which thread 1 holds"),
        finds(
            Explorer.of(Faulty.BrokenLock.class),
            "BrokenLock#1 is not linearizable",
            "\"lock() | lock() @"),
        finds(
            Explorer.of(Faulty.Throwing.class).before("push(1)").thread("peek()").thread("pop()"),
            "Throwing.peek throws NullPointerException",
            "at Faulty.java:"),
        finds(
            Explorer.of(Faulty.Asserting.class),
            "Asserting#1 is not linearizable",
            "throws AssertionError at Faulty.java:",
            "two are inside"),
        finds(
            Explorer.of(Faulty.Livelock.class),
            "Livelock.pass is not lock-free",
            "no operation ends in it"),
        finds(
            Explorer.of(Faulty.Starving.class),
            "Starving.swap is not wait-free",
            "this one never does"),
        finds(
            Explorer.of(Faulty.Littering.class),
            "Littering.await is not lock-free",
            "cannot finish alone"),
        finds(
            Explorer.of(Faulty.MonitorClaim.class),
            "MonitorClaim.next is not obstruction-free",
            "for the monitor of"),
        finds(
            Explorer.of(Faulty.HalfDone.class)
                .thread("set()")
                .after("difference(), difference()")
                .crashes(1),
            "HalfDone#1 is not linearizable",
            "crashes",
            "1!"),
        finds(Explorer.of(Faulty.SafeBit.class).condition("regular"), "SafeBit#1 is not regular"),
        finds(
            Explorer.of(Faulty.NotADeque.class),
            "NotADeque#1 is not linearizable (specification: ArrayDeque)"),
        finds(Explorer.of(Faulty.ByReflection.class), "ByReflection#1 is not linearizable"),
        finds(
            Explorer.of(Faulty.TornText.class),
            "TornText#1 is not linearizable",
            "show() -> \"pair ["),
        finds(Explorer.of(Faulty.SharedRing.class), "SharedRing#1 is not linearizable"),
        finds(flash("format()"), "format() -> \"<[a"),
        finds(flash("join()"), "Flash#1 is not linearizable"),
        finds(flash("boxed()"), "Flash#1 is not linearizable", "boxed()"),
        finds(flash("blank()"), "blank() -> false"),
        finds(Explorer.of(Hidden.Cloned.class), "difference() -> 1"),
        finds(Explorer.of(Hidden.Layered.class).thread("write()").thread("torn()"), "torn() -> 1"),
        finds(Explorer.of(Hidden.Layered.class).thread("print()").thread("torn()"), "torn() -> 1"),
        finds(Explorer.of(Hidden.Bulk.class).thread("flash()").thread("copy()"), "copy() -> 1"),
        finds(Explorer.of(Hidden.Bulk.class).thread("flashAll()").thread("get()"), "get() -> 1"),
        finds(Explorer.of(Hidden.OwnValue.class), "breaks agreement", "thread 4"),
        finds(Explorer.of(Hidden.Views.class), "Views#1 is not linearizable"),
        finds(Explorer.of(Hidden.ByMethodHandle.class).calls("next()"), "next() -> 0"),
        finds(Explorer.of(Hidden.ByMethodHandle.class).calls("nextOfAll()"), "nextOfAll() -> 0"),
        finds(
            Explorer.of(Hidden.LockingClaim.class),
            "add is not wait-free",
            "the monitor of StringBuffer"),
        finds(
            Explorer.of(Election.CheckThenAct.class),
            "breaks its task",
            "do not allow the outputs [true, true]"),
        finds(
            Explorer.of(Invoices.class).search("states"),
            "Invoices#1 is not linearizable",
            "A lost update"),
        finds(Explorer.of(Workers.Idle.class), "Idle#1 is not linearizable"),
        finds(Explorer.of(Workers.Forking.class), "twice() -> 1", "thread 2"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void findsAndReplays(String title, Explorer explorer, String[] phrases) {
    String report = failure(explorer);
    assertThat(report).startsWith("violation: ").contains(phrases);
    Matcher replay = Pattern.compile("\\.replay\\(\"(.*)\"\\)").matcher(report);
    assertThat(replay.find()).isTrue();
    String again = failure(explorer.replay(replay.group(1).translateEscapes()));
    assertThat(again.substring(0, again.indexOf("recording: ")))
        .isEqualTo(report.substring(0, report.indexOf("recording: ")));
  }

  static Stream<Arguments> passes() {
    return Stream.of(
        finds(
            Explorer.of(TreiberStack.class).threads(2).operations(3).search("exhaustive"),
            "TreiberStack: linearizable",
            "the search was exhaustive",
            "2 x 3"),
        finds(
            Explorer.of(TreiberStack.class).threads(3).operations(2).search("exhaustive"),
            "TreiberStack: linearizable",
            "the search was exhaustive",
            "3 x 2"),
        finds(
            small(Election.class).threads(3),
            "Election: correct (specification: OneWinner)",
            "the search was exhaustive"),
        finds(
            Explorer.of(Thermostat.class).thread("set(HEAT)").thread("get(), get()").schedules(50),
            "Thermostat: linearizable",
            "mr-safe.write"),
        finds(
            Explorer.of(MichaelScottQueue.class).threads(2).operations(3).search("exhaustive"),
            "MichaelScottQueue: linearizable",
            "the search was exhaustive",
            "2 x 3"),
        finds(
            small(MichaelScottQueue.class).crashes(1),
            "MichaelScottQueue: linearizable",
            "with up to 1 crash"),
        finds(Explorer.of(SpinLockCounter.class), "SpinLockCounter: linearizable", "spins"),
        finds(
            small(SpinLockCounter.class).crashes(1),
            "SpinLockCounter: linearizable",
            "after a crash some operations wait for ever"),
        finds(
            Explorer.of(Gauge.class).agent("register=ts-atomic/regular"),
            "Gauge: linearizable",
            "the search was exhaustive",
            "ts-atomic.read"),
        finds(
            Explorer.of(Gauge.class)
                .agent("register=mr-regular,weak=true")
                .condition("regular")
                .operations(1),
            "Gauge: regular",
            "mr-regular.read"),
        finds(Explorer.of(Gauge.class).condition("regular"), "Gauge: regular"),
        finds(small(Faulty.SafeBit.class).condition("safe"), "SafeBit: safe"),
        finds(
            Explorer.of(Job.class)
                .thread("setSent(2), setAcked(1)")
                .thread("inFlight()")
                .agent("snapshot=snapshot-nb"),
            "Job: linearizable",
            "Job.inFlight claims to be wait-free, which was not checked"),
        finds(
            Explorer.of(Invoices.class).preemptions(0),
            "Invoices: linearizable",
            "up to 0 preemptions",
            "the search was bounded"),
        finds(small(Correct.Mailbox.class), "Mailbox: linearizable"),
        finds(small(Correct.JdkBlockingQueue.class), "JdkBlockingQueue: linearizable"),
        finds(
            small(Correct.TimedQueue.class).schedules(30).calls("offer(1), poll()"),
            "TimedQueue: linearizable"),
        finds(
            Explorer.of(Correct.TicketLock.class).threads(2).operations(2).search("exhaustive"),
            "TicketLock: linearizable",
            "the search was exhaustive"),
        finds(
            small(Correct.CountingSpinner.class),
            "CountingSpinner: linearizable",
            "can run long or for ever",
            "the search was bounded"),
        finds(
            Explorer.of(Correct.Patient.class).thread("await()").thread("open()"),
            "Patient: linearizable",
            "can run long or for ever"),
        finds(Explorer.of(Correct.Ring.class, "2"), "Ring: linearizable"),
        finds(small(Correct.Ambient.class), "Ambient: linearizable"),
        finds(small(Correct.StaticCounter.class), "StaticCounter: linearizable"),
        finds(small(Correct.JdkSet.class).operations(1), "JdkSet: linearizable"),
        finds(small(Correct.OldTable.class).operations(1), "OldTable: linearizable"),
        finds(small(Correct.Wide.class), "Wide: linearizable", "the search was exhaustive"),
        finds(small(Faulty.Polite.class), "Polite: linearizable"),
        finds(small(Hidden.ClientLocking.class), "ClientLocking: linearizable"),
        finds(small(Hidden.LockedAppending.class), "LockedAppending: linearizable"),
        finds(
            small(Hidden.Slots.class),
            "Slots: linearizable",
            "calls on the ByteBuffer used at Hidden.java:",
            "taken to be one atomic step"),
        finds(
            Explorer.of(Faulty.HalfDone.class).thread("set()").after("difference()"),
            "HalfDone: linearizable"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("passes")
  void raisesNoAlarm(String title, Explorer explorer, String[] phrases) {
    assertThat(explorer.check()).startsWith("ok: ").contains(phrases);
  }

  static Stream<Arguments> slowPasses() {
    return Stream.of(
        finds(
            small(UniversalQueue.class).operations(1).schedules(20),
            "UniversalQueue: linearizable",
            "universal-bounded.append"),
        finds(Explorer.of(Correct.Canvas.class).operations(1).schedules(1), "Canvas: linearizable"),
        finds(small(Workers.Delegating.class).operations(1), "Delegating: linearizable"));
  }

  @Tag("deep")
  @ParameterizedTest(name = "{0}")
  @MethodSource("slowPasses")
  void raisesNoAlarmInALongSearch(String title, Explorer explorer, String[] phrases) {
    raisesNoAlarm(title, explorer, phrases);
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        finds(
            Explorer.of(Undecidable.Drifting.class),
            "behaves differently when a schedule is repeated: step ",
            "at Undecidable.java:"),
        finds(
            small(Hidden.SharedMonitor.class),
            "may have had to wait for the monitor of a StringReader"),
        finds(Explorer.of(Undecidable.Dice.class), "is not deterministic"),
        finds(small(Workers.Eventual.class), "isDone() gives other answers"),
        finds(small(Workers.Escaping.class), "read() gives other answers"),
        finds(
            small(Hidden.Appending.class),
            "calls on the StringBuilder used at Hidden.java:",
            "is not thread-safe"),
        finds(
            small(Hidden.StaticLog.class),
            "the StringBuilder used at Hidden.java:",
            "from one execution to the next"),
        finds(Explorer.of(Undecidable.PerThread.class), "depend on the calling thread"),
        finds(
            small(Undecidable.EverGrowing.class),
            "did not end while another thread made 400 calls",
            "state its maxSteps"),
        finds(
            small(Undecidable.CountingClaim.class),
            "claims to be lock-free, but running alone it has not left the loop"),
        finds(Explorer.of(Undecidable.CommonPool.class), "the common ForkJoinPool"),
        finds(Explorer.of(Refused.class), "cannot rewrite", "the field must be private"),
        finds(
            Explorer.of(Undecidable.HiddenLock.class),
            "waits for java.io.PrintStream",
            "which thread 1 holds"),
        finds(Explorer.of(Undecidable.Handing.class), "cannot be compared"),
        finds(
            Explorer.of(MichaelScottQueue.class)
                .threads(4)
                .search("exhaustive")
                .timeout(Duration.ofMillis(300)),
            "time ran out"),
        finds(
            Explorer.of(Invoices.class).replay("nextNumber() | nextNumber() @ 1x9 2x9 1x9"),
            "the schedule does not fit"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("doubts")
  void saysWhatItCannotProve(String title, Explorer explorer, String[] phrases) {
    assertThat(failure(explorer)).startsWith("unknown: ").contains(phrases);
  }

  static Stream<Arguments> badInput() {
    Explorer stack = Explorer.of(TreiberStack.class);
    return Stream.of(
        finds(Explorer.of(ArrayList.class), "wrap it in a class"),
        finds(Explorer.of(Billing.class), "has no operations"),
        finds(Explorer.of(Correct.Ring.class), "give its arguments"),
        finds(Explorer.of(Correct.Ring.class, "-1"), "throws NegativeArraySizeException"),
        finds(
            Explorer.of(Correct.Ring.class, "2").thread("offer(1)").thread("offer(2)"),
            "is for a single thread"),
        finds(stack.thread("shove(1)"), "has no operation shove; it has pop, push"),
        finds(stack.thread("push(true)"), "true is no int"),
        finds(stack.thread("push(1"), "expected a comma or a closing bracket"),
        finds(stack.replay("pop() @ 0x"), "is no move"),
        finds(stack.before("push(1)"), "need a thread's calls"),
        finds(stack.search("deep"), "is not one of auto, exhaustive, bounded, pct"),
        finds(stack.search("states").crashes(1), "without crashes"),
        finds(stack.replay("pop() | pop() @ steps 1!"), "has no crashes"),
        finds(Explorer.of(SnapshotRenaming.class, "2"), "rename-snapshot has no parameters"),
        finds(Explorer.of(ConcurrentAnonymousSetAgreement.class, "2, 2"), "x must be 1"),
        finds(stack.threads(1), "must be from 2"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("badInput")
  void namesBadInput(String title, Explorer explorer, String[] phrases) {
    assertThatThrownBy(explorer::check)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(phrases);
  }

  @Test
  @Tag("deep")
  void theQueuePassesExhaustivelyOnThreeThreads() {
    assertThat(
            Explorer.of(MichaelScottQueue.class)
                .threads(3)
                .operations(2)
                .search("exhaustive")
                .check())
        .contains("MichaelScottQueue: linearizable", "the search was exhaustive", "3 x 2");
  }

  @Test
  void atomicLayersLeaveFewerSchedulesAndSaySo() {
    Explorer explorer =
        Explorer.of(SnapshotRenaming.class).thread("rename(1)").thread("rename(2)").schedules(100);
    assertThat(explorer.check()).contains("the search was bounded");
    assertThat(explorer.atomicLayers().check())
        .contains("the search was exhaustive", "was taken to be one step");
  }

  @Test
  void aSearchOfStatesEndsWhereTheSchedulesDoNot() {
    assertThat(Explorer.of(Faulty.Polite.class).threads(2).operations(1).search("states").check())
        .contains("all states that look different", "the search was bounded");
  }

  @Test
  void objectsThatNoOtherThreadReachesCauseNoSwitches() {
    String report =
        Explorer.of(Correct.Scratch.class).thread("add()").thread("add()").preemptions(5).check();
    assertThat(report).containsPattern("in \\d schedules; the search was exhaustive");
  }

  @Test
  void theSameSeedGivesTheSameSearch() {
    Explorer explorer =
        Explorer.of(RecyclingStack.class)
            .before("push(1), push(2)")
            .thread("pop()")
            .thread("pop(), pop(), push(3)")
            .after("pop(), pop()")
            .search("pct")
            .seed(7);
    assertThat(failure(explorer).replaceAll("(recording|page): .*", ""))
        .isEqualTo(failure(explorer).replaceAll("(recording|page): .*", ""));
  }
}

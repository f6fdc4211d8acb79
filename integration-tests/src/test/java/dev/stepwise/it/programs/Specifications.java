package dev.stepwise.it.programs;

import dev.stepwise.AsConsensus;
import dev.stepwise.AsRegister;
import dev.stepwise.AsSnapshot;
import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.Stepwise;
import dev.stepwise.ValueCodec;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.TestAndSetConsensus;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.register.TimestampMultiReaderRegister;
import dev.stepwise.register.TimestampMultiWriterRegister;
import dev.stepwise.samples.Threads;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Small classes that cover the kinds of specification, and the ways in which one proves nothing.
 */
public final class Specifications {
  private Specifications() {}

  enum Kind {
    HOME,
    WORK
  }

  record Address(String street, Kind kind, List<Integer> floors) {}

  /** Has no equality, and no codec. */
  static final class Task {}

  static final class Money {
    final long cents;

    Money(long cents) {
      this.cents = cents;
    }
  }

  static final class MoneyCodec implements ValueCodec<Money> {
    @Override
    public Class<Money> type() {
      return Money.class;
    }

    @Override
    public String encode(Money value) {
      return "" + value.cents;
    }

    @Override
    public Money decode(String text) {
      return new Money(Long.parseLong(text));
    }
  }

  @Shared
  static class Directory {
    final Map<String, Address> entries = new HashMap<>();

    @Operation
    synchronized Optional<Address> put(String name, Address address) {
      return Optional.ofNullable(entries.put(name, address));
    }

    @Operation
    synchronized Set<String> names() {
      return new HashSet<>(entries.keySet());
    }

    @Operation
    synchronized Directory require(String name) {
      if (!entries.containsKey(name)) {
        throw new NoSuchElementException(name);
      }
      return this;
    }
  }

  @Shared
  static final class RacyDirectory {
    private final Set<String> names = ConcurrentHashMap.newKeySet();

    @Operation
    boolean register(String name) throws Exception {
      boolean absent = !names.contains(name);
      Meeting.attend();
      names.add(name);
      return absent;
    }
  }

  @Shared
  static final class SentinelStack {
    private static final class Node {
      static final Node BOTTOM = new Node(0, null);
      final int value;
      final Node below;

      Node(int value, Node below) {
        this.value = value;
        this.below = below;
      }
    }

    private Node top = Node.BOTTOM;

    @Operation
    synchronized void push(int value) {
      top = new Node(value, top);
    }

    @Operation
    synchronized int pop() {
      if (top == Node.BOTTOM) {
        return -1;
      }
      int value = top.value;
      top = top.below;
      return value;
    }
  }

  @Shared
  static final class RecordState {
    private record State(int version, List<Integer> recent) {}

    private final AtomicReference<State> state = new AtomicReference<>(new State(0, List.of()));

    @Operation
    State add(int value) {
      return state.updateAndGet(s -> new State(s.version() + 1, List.of(value, s.version())));
    }
  }

  @Shared
  static final class KeyedByIdentity {
    private final Helper key = new Helper();
    private final Map<Helper, Integer> counts = new HashMap<>();

    @Operation
    synchronized int bump() {
      return counts.merge(key, 1, Integer::sum);
    }
  }

  @Shared
  static final class Mailbox {
    private final BlockingQueue<Integer> letters = new ArrayBlockingQueue<>(1);

    @Operation
    void put(int letter) throws InterruptedException {
      letters.put(letter);
    }

    @Operation
    int take() throws InterruptedException {
      return letters.take();
    }
  }

  @Shared
  static final class Prefilled {
    private int total;

    Prefilled() {
      this(new int[] {1, 2});
      add(4);
    }

    Prefilled(int[] values) {
      Arrays.stream(values).forEach(this::add);
    }

    @Operation
    synchronized int add(int value) {
      total += value;
      return total;
    }
  }

  static final class BoundedSpec {
    private final Deque<Integer> items = new ArrayDeque<>();
    private final int capacity;

    BoundedSpec(int capacity) {
      this.capacity = capacity;
    }

    boolean offer(int value) {
      return items.size() < capacity && items.add(value);
    }

    Integer remove() {
      return items.remove();
    }
  }

  @Shared(spec = BoundedSpec.class)
  static class Bounded {
    final BlockingQueue<Integer> items;

    Bounded(int capacity) {
      items = new ArrayBlockingQueue<>(capacity);
    }

    @Operation
    boolean offer(int value) {
      return items.offer(value);
    }

    @Operation
    Integer remove() {
      return items.remove();
    }
  }

  static final class WrongSpec extends Bounded {
    WrongSpec(int capacity) {
      super(capacity + 1);
    }
  }

  static final class WrongException extends Bounded {
    WrongException(int capacity) {
      super(capacity);
    }

    @Override
    Integer remove() {
      throw new IllegalStateException();
    }
  }

  @Shared(codecs = MoneyCodec.class)
  static class Wallet {
    long cents;

    @Operation
    synchronized Money add(Money amount) {
      cents += amount.cents;
      return new Money(cents);
    }
  }

  @Shared(spec = Wallet.class, codecs = MoneyCodec.class)
  static final class WrongWallet {
    @Operation
    Money add(Money amount) {
      return amount;
    }
  }

  @Shared(model = "counter")
  static final class StartsAtTen {
    private final AtomicLong count = new AtomicLong(10);

    @Operation
    long incrementAndGet() {
      return count.incrementAndGet();
    }
  }

  @Shared(model = "counter")
  static final class ReturnsOldCount {
    private final AtomicInteger count = new AtomicInteger();

    @Operation(as = "increment")
    int next() {
      return count.getAndIncrement();
    }
  }

  @Shared(model = "counter")
  static final class StaticCounter {
    private static final AtomicInteger COUNT = new AtomicInteger();

    private StaticCounter() {}

    @Operation
    static int incrementAndGet() {
      return COUNT.incrementAndGet();
    }
  }

  @Shared(model = "queue")
  interface Fifo<T> {
    @Operation
    boolean offer(T value);

    @Operation
    T poll();
  }

  static class TaskQueue<T> implements Fifo<T> {
    final Deque<T> items = new java.util.concurrent.ConcurrentLinkedDeque<>();

    @Override
    public boolean offer(T value) {
      return items.offer(value);
    }

    @Override
    public T poll() {
      return items.poll();
    }
  }

  static final class Inheritor extends TaskQueue<String> {
    @Override
    public boolean offer(String value) {
      return items.add(value);
    }
  }

  static final class LifoQueue extends TaskQueue<Integer> {
    @Override
    public Integer poll() {
      return items.pollLast();
    }
  }

  static final class LossyTaskQueue extends TaskQueue<Task> {
    @Override
    public boolean offer(Task value) {
      return true;
    }
  }

  static final class FullQueue extends TaskQueue<Integer> {
    @Override
    public boolean offer(Integer value) {
      return false;
    }
  }

  static final class SizedQueue extends TaskQueue<Integer> {
    @Operation
    int size() {
      return items.size();
    }
  }

  @Shared(model = "queue")
  static final class MinusOneQueue {
    private final Queue<Integer> items = new ConcurrentLinkedQueue<>();

    @Operation
    void enqueue(int value) {
      items.add(value);
    }

    @Operation
    int dequeue() {
      return Objects.requireNonNullElse(items.poll(), -1);
    }
  }

  @Shared(model = "queue")
  static final class TwoProducers {
    @Operation(singleThread = true)
    void enqueue(int value) {}

    @Operation
    Integer dequeue() {
      return null;
    }
  }

  @Shared(model = "quue")
  static final class Misspelt {
    @Operation
    void enqueue(int value) {}
  }

  @Shared(model = "register")
  static final class CopyingRegister {
    @Operation
    void write(Task value) {}

    @Operation
    Task read() {
      return new Task();
    }
  }

  @Shared(model = "consensus", processes = 2)
  static final class Election {
    @AsConsensus(TestAndSetConsensus.class)
    private volatile int leader;

    @Operation(maxSteps = 1)
    boolean propose(int candidate) {
      return LEADER.compareAndSet(this, 0, candidate);
    }

    @Operation
    int get() {
      return leader;
    }

    private static final java.util.concurrent.atomic.AtomicIntegerFieldUpdater<Election> LEADER =
        java.util.concurrent.atomic.AtomicIntegerFieldUpdater.newUpdater(Election.class, "leader");
  }

  @Shared(model = "consensus")
  static final class TwoWinners {
    @Operation
    boolean propose(String value) {
      return true;
    }
  }

  @Shared
  static final class Gauges {
    @AsSnapshot private final long[] levels = {1, 2, 3};

    @Operation(maxSteps = 1)
    void set(int gauge, long level) {
      levels[gauge] = level;
    }

    @Operation(maxSteps = 1)
    long total() {
      long total = 0;
      for (long level : Stepwise.scan(levels)) {
        total += level;
      }
      return total;
    }
  }

  @Shared
  static final class Reentrant {
    private int count;

    @Operation
    int once() {
      return ++count;
    }

    @Operation
    void twice() {
      once();
      once();
    }
  }

  @Shared
  static final class TooManySteps {
    private final AtomicInteger count = new AtomicInteger();

    @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
    void bump() {
      count.set(count.get() + 1);
    }
  }

  @Shared
  static final class StepsInHelper {
    private final Helper helper = new Helper();

    @Operation(maxSteps = 1)
    void bump() {
      helper.bump();
    }
  }

  static final class FieldsOnly {
    @AsRegister private volatile boolean flag;
  }

  static final class Reflected {
    @AsRegister private volatile int value = 1;
  }

  /** A user's own construction, which forgets every write. */
  @Algorithm(id = "StaleRegister")
  static final class StaleRegister<T> implements Register<T> {
    private final Register<T> below;

    StaleRegister(int processes, T initial, RegisterFactory base) {
      below = base.create(processes, initial);
    }

    @Override
    public T read(int process) {
      return below.read(process);
    }

    @Override
    public void write(int process, T value) {}
  }

  static final class Stale {
    @AsRegister(StaleRegister.class)
    private volatile int value;
  }

  @Shared
  static class Reset {
    private int count;

    @Operation
    int next() {
      return ++count;
    }

    void reset() {
      count = 0;
    }
  }

  @Shared(model = "counter")
  static final class FaultThenReset {
    private int count;

    @Operation
    int incrementAndGet() {
      count += 2;
      return count;
    }

    void reset() {
      count = 0;
    }
  }

  @Shared
  static final class OpenField {
    int count;

    @Operation
    int next() {
      return ++count;
    }
  }

  @Shared
  static class Cleared {
    final Set<Integer> seen = new HashSet<>();

    @Operation
    boolean add(int value) {
      return seen.add(value);
    }

    void clear() {
      seen.clear();
    }
  }

  static final class PeekedAt extends Cleared {
    int size() {
      return seen.size();
    }
  }

  @Shared
  static final class Clock {
    @Operation
    long now() {
      return System.nanoTime();
    }
  }

  @Shared
  static final class Numbered {
    private static final AtomicInteger NEXT = new AtomicInteger();
    private final int number = NEXT.incrementAndGet();

    @Operation
    int number() {
      return number;
    }
  }

  @Shared
  static final class OwnedLock {
    private final ReentrantLock lock = new ReentrantLock();

    @Operation
    boolean tryLock() {
      return lock.tryLock();
    }
  }

  @Shared
  static final class IdentityCas {
    private final AtomicReference<String> value = new AtomicReference<>();

    @Operation
    boolean cas(String expected, String update) {
      return value.compareAndSet(expected, update);
    }
  }

  @Shared
  static final class TakesTask {
    @Operation
    void run(Task task) {}
  }

  @Shared
  static final class GivesTask {
    @Operation
    Task make() {
      return new Task();
    }
  }

  @Shared(processes = 1)
  static final class Crowded {
    @AsSnapshot private volatile int a;

    @Operation
    int stay() throws Exception {
      Meeting.attend();
      return a;
    }
  }

  @Shared
  static final class TwoWriters {
    @AsRegister(TimestampMultiReaderRegister.class)
    private volatile int value;

    @Operation
    void set(int update) {
      value = update;
    }

    @Operation
    int get() {
      return value;
    }
  }

  @Shared
  static final class Cloned implements Cloneable {
    private int count;

    @Operation
    int next() {
      return ++count;
    }

    Cloned copy() throws CloneNotSupportedException {
      return (Cloned) clone();
    }
  }

  public static void main(String[] arguments) throws Exception {
    ownSpecifications();
    specClasses();
    models();
    fields();
    interference();
    limits();
  }

  private static void ownSpecifications() throws Exception {
    Directory directory = new Directory();
    SentinelStack stack = new SentinelStack();
    RecordState state = new RecordState();
    KeyedByIdentity keyed = new KeyedByIdentity();
    Gauges gauges = new Gauges();
    Register<Task> library =
        new TimestampMultiWriterRegister<>(3, new Task(), RegisterFactory.hardware());
    Threads.run(
        "user",
        3,
        thread -> {
          for (int i = 0; i < 100; i++) {
            directory.put(
                "n" + i % 7,
                new Address("\"caf\u00e9\"\n", Kind.values()[i % 2], List.of(thread, i)));
            directory.names();
            attempt(directory.require("n0")::names);
            attempt(() -> directory.require("nobody"));
            stack.push(i);
            stack.pop();
            stack.pop();
            state.add(i);
            keyed.bump();
            gauges.set(i % 3, i);
            gauges.total();
            library.write(thread, new Task());
            library.read(thread);
            LockSupport.parkNanos(1_000);
          }
        });
    Mailbox mailbox = new Mailbox();
    Threads.run(
        "post",
        2,
        thread -> {
          for (int i = 0; i < 10; i++) {
            if (thread == 0) {
              mailbox.put(i);
            } else {
              mailbox.take();
            }
          }
        });
    RacyDirectory racy = new RacyDirectory();
    Meeting.hold(() -> racy.register("twin"));
    new Prefilled().add(8);
    new Reentrant().twice();
    new TooManySteps().bump();
    new StepsInHelper().bump();
    new TakesTask().run(new Task());
    new GivesTask().make();
  }

  private static void specClasses() {
    for (Bounded bounded : List.of(new Bounded(1), new WrongSpec(1), new WrongException(1))) {
      attempt(bounded::remove);
      bounded.offer(1);
      bounded.offer(2);
    }
    Wallet wallet = new Wallet();
    WrongWallet wrong = new WrongWallet();
    for (int i = 1; i < 3; i++) {
      wallet.add(new Money(i));
      wrong.add(new Money(i));
    }
  }

  private static void models() throws Exception {
    exercise(new TaskQueue<>(), new Task(), new Task());
    exercise(new LossyTaskQueue(), new Task(), new Task());
    exercise(new Inheritor(), "a", "b");
    exercise(new LifoQueue(), 1, 2);
    exercise(new FullQueue(), 1, 2);
    new SizedQueue().size();
    new Misspelt().enqueue(1);
    new StartsAtTen().incrementAndGet();
    new ReturnsOldCount().next();
    StaticCounter.incrementAndGet();
    MinusOneQueue queue = new MinusOneQueue();
    queue.dequeue();
    queue.enqueue(1);
    queue.dequeue();
    CopyingRegister register = new CopyingRegister();
    register.write(new Task());
    register.read();
    TwoProducers producers = new TwoProducers();
    TwoWinners winners = new TwoWinners();
    Election election = new Election();
    election.get();
    Threads.run(
        "rival",
        2,
        thread -> {
          producers.enqueue(thread);
          winners.propose("same");
          election.propose(7);
          election.get();
        });
    producers.dequeue();
  }

  private static void fields() throws ReflectiveOperationException {
    FieldsOnly fields = new FieldsOnly();
    fields.flag = !fields.flag;
    Stale stale = new Stale();
    stale.value = 1;
    Reflected reflected = new Reflected();
    Reflected.class.getDeclaredField("value").setInt(reflected, 2);
    System.out.println(stale.value + reflected.value);
  }

  private static void interference() throws Exception {
    Reset reset = new Reset();
    FaultThenReset faulty = new FaultThenReset();
    OpenField open = new OpenField();
    Cleared cleared = new Cleared();
    PeekedAt peeked = new PeekedAt();
    for (int i = 0; i < 2; i++) {
      reset.next();
      reset.reset();
      faulty.incrementAndGet();
      faulty.reset();
      open.next();
      Outsider.reset(open);
      cleared.add(1);
      cleared.clear();
      peeked.add(peeked.size());
    }
    new Clock().now();
    List.of(new Numbered(), new Numbered(), new Numbered()).get(2).number();
    OwnedLock lock = new OwnedLock();
    Threads.run("locker", 2, thread -> lock.tryLock());
    IdentityCas cas = new IdentityCas();
    cas.cas(null, "a");
    cas.cas(String.valueOf(new char[] {'a'}), "b");
    new Cloned().copy().next();
  }

  private static void limits() throws Exception {
    Crowded crowded = new Crowded();
    Meeting.hold(crowded::stay);
    TwoWriters writers = new TwoWriters();
    Threads.run("writer", 2, thread -> attempt(() -> writers.set(writers.get() + 1)));
  }

  private static <T> void exercise(Fifo<T> queue, T first, T second) {
    queue.offer(first);
    queue.offer(second);
    queue.poll();
    queue.poll();
  }

  private static void attempt(Runnable call) {
    try {
      call.run();
    } catch (NoSuchElementException | IllegalStateException e) {
      // The recording holds the exception, and that is what the tests look at.
    }
  }
}

package dev.stepwise.internal.engine;

import dev.stepwise.Progress;
import dev.stepwise.internal.probe.Actor;
import dev.stepwise.internal.schedule.Chooser;
import dev.stepwise.internal.schedule.Trace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program once, with one thread at a time. The thread whose turn ends asks the chooser for
 * the next. Afterwards it holds what happened, until it is run again.
 */
public final class Execution {
  /** The most steps that threads take without a preemption. */
  static final int STEP_CAP = 200_000;

  private static final int CONSTRUCTOR_FACTOR = 20;

  final Crew crew;
  final Platform platform;
  final Places places;
  final Lessons lessons;
  final Tally tally;
  final Cast cast;
  final Heap heap;
  final Locator locator;
  final Monitors monitors;
  final ThreadControl threads;
  final List<Player> players = new ArrayList<>();

  Program program = new Nothing();
  Program.Kind kind = Program.Kind.SEQUENCE;
  Chooser chooser = (trace, enabled, current) -> 0;
  @Nullable Story story;
  boolean everyStep;
  boolean retries;

  /** Whether one real thread carries all, which is tried first where the program allows it. */
  boolean onOneThread;

  private @Nullable Player successor;

  /** Whether several threads may run in the present stage. */
  boolean contended;

  /** Whether a thread may crash in the present stage. */
  boolean mayCrash;

  boolean over;
  int time;

  /** Counts the outermost operations that have ended, and the switches between threads. */
  long completed;

  int switches;

  private final List<Player> pool = new ArrayList<>();
  private final List<Instance> instances = new ArrayList<>();
  private final int[] stageEnds = new int[Trace.MAX_THREADS];
  private int stage;
  private int crashes;
  private int preemptions;
  private int calm;
  private long stepsAtTurn;
  private long steps;
  private long identities;
  private boolean learned;
  private boolean waited;
  private boolean redundant;
  private boolean keepsChanges;
  private @Nullable Fault fault;
  private @Nullable String doubt;
  private @Nullable Standstill standstill;

  private static final class Nothing implements Program {
    @Override
    public Kind kind() {
      return Kind.SEQUENCE;
    }

    @Override
    public int threads() {
      return 1;
    }

    @Override
    public void run(Player player) {}
  }

  public Execution(Crew crew, Lessons lessons, Tally tally, Cast cast) {
    this.crew = crew;
    this.lessons = lessons;
    this.tally = tally;
    this.cast = cast;
    platform = crew.platform;
    places = crew.places;
    heap = new Heap(platform);
    locator = new Locator(this);
    monitors = new Monitors(this);
    threads = new ThreadControl(this);
  }

  /** Runs a program, on the first thread of the crew. The story, if any, hears all details. */
  public void run(Program what, Chooser how, @Nullable Story details) {
    reset(what, how, details);
    Player main = players.get(0);
    Actor.takeStranger();
    crew.running = this;
    pick(null);
    Actor.setRunning(main);
    if (onOneThread) {
      alternate(main);
    } else {
      main.live();
      leave(main);
    }
    for (int i = 1; i < players.size() && !onOneThread && !crew.isDismissed(); i++) {
      if (players.get(i).begun && !players.get(i).done) {
        crew.pass(players.get(i));
        crew.await(0);
      }
    }
    if (crew.isDismissed()) {
      throw Abort.INSTANCE;
    }
    Actor.setRunning(null);
    crew.running = null;
    Thread stranger = Actor.takeStranger();
    if (stranger != null) {
      fault = null;
      doubt = ThreadControl.foreign(stranger);
    } else if (!keepsChanges) {
      heap.undo();
    }
  }

  public Trace trace() {
    return heap.trace;
  }

  public List<Instance> instances() {
    return instances;
  }

  public @Nullable Fault fault() {
    return fault;
  }

  /** Returns why the execution shows nothing for sure, or null. */
  public @Nullable String doubt() {
    return doubt;
  }

  /** Returns the threads that could not go on at the end, or null if there were none. */
  public @Nullable Standstill standstill() {
    return standstill;
  }

  /** Tells whether the execution changed how later ones are scheduled, other than by a race. */
  public boolean hasLearned() {
    return learned;
  }

  /**
   * Tells whether a thread was stopped before a retry, so that another execution shows the outcome.
   */
  public boolean isRedundant() {
    return redundant;
  }

  /** Tells whether any thread had to wait for another. */
  public boolean hasWaited() {
    return waited;
  }

  public int preemptions() {
    return preemptions;
  }

  public long steps() {
    return steps;
  }

  public long completed() {
    return completed;
  }

  public int crashes() {
    return crashes;
  }

  public String threadName(int thread) {
    return players.get(thread).name();
  }

  /** Tells whether some turns changed an object that is older than they are. */
  public boolean changedSince(int things, int access) {
    heap.settle();
    for (int i = access; i < heap.trace.size(); i++) {
      if (heap.trace.wrote(i)
          && heap.cellOf(i).type != Heap.VIRTUAL
          && heap.cellOf(i).thing.isOlderThan(things)) {
        return true;
      }
    }
    return false;
  }

  /** Returns how many objects have been touched so far. */
  public int things() {
    return heap.things();
  }

  /** Returns a value that is equal for objects in the same state, or null if it is too large. */
  public @Nullable Object stateOf(Object root) {
    heap.settle();
    Image image = new Image(this);
    image.add(root);
    return image.finish() ? image.key() : null;
  }

  /** Numbers objects in the order in which they are mentioned. */
  public long identity(Object object) {
    Heap.Thing thing = heap.thing(object);
    if (thing.identity == 0) {
      thing.identity = ++identities;
    }
    return thing.identity;
  }

  Instance instance(Object self) {
    Heap.Thing thing = heap.thing(self);
    if (thing.instance == null) {
      thing.instance = new Instance(self, identity(self));
      thing.instance.birth = thing.born ? null : cast.birthOf(self);
      instances.add(thing.instance);
    }
    return thing.instance;
  }

  void observe(Class<?> type) {
    try {
      crew.beats++;
      learned |= platform.observe(type);
    } catch (IllegalStateException e) {
      doubt(String.valueOf(e.getMessage()));
      throw Abort.INSTANCE;
    }
  }

  /** Says that later executions will not have the turns of this one. */
  void relearn() {
    learned = true;
  }

  /** Ends the execution, whose search has to start again. */
  void restart() {
    learned = true;
    over = true;
  }

  void fail(Fault found) {
    if (!over) {
      fault = found;
      end();
    }
  }

  void doubt(String reason) {
    if (!over) {
      doubt = reason;
      end();
    }
  }

  /** Ends the execution, which has changed what threads outside it are using. */
  void abandon(String reason) {
    keepsChanges = true;
    doubt(reason);
  }

  Player addPlayer(@Nullable Thread seen, int firstStage) {
    if (pool.size() == players.size()) {
      pool.add(new Player(this, pool.size()));
    }
    Player player = pool.get(players.size());
    player.reset(seen, firstStage);
    players.add(player);
    crew.busy = players.size();
    return player;
  }

  boolean hasSteps() {
    return steps > stepsAtTurn;
  }

  void count(Player player) {
    heap.trace.step();
    steps++;
    crew.beats++;
    boolean building = kind != Program.Kind.TEST && stage == 0;
    if (++calm > (building ? CONSTRUCTOR_FACTOR * STEP_CAP : STEP_CAP)) {
      player.loops.reachCap();
    }
  }

  /** Lets threads take as many steps again. */
  void renewCap() {
    calm = 0;
  }

  /**
   * Ends a thread's turn. It returns at the next one, when the execution is over, or with true if
   * the thread has to leave the stack first.
   */
  boolean switchFrom(Player player, boolean canLeave) {
    Player next = pick(player);
    if (next == null || next == player) {
      return false;
    } else if (!onOneThread) {
      crew.pass(next);
      crew.await(player.index);
    } else if (canLeave) {
      successor = next;
    } else {
      lessons.needsThreads = true;
      restart();
    }
    return successor != null;
  }

  /** Runs all threads on this one, each until it leaves the stack. */
  private void alternate(Player first) {
    for (Player player = first; player != null && !over; player = successor) {
      successor = null;
      Actor.setRunning(player);
      player.takeTurns();
      if (successor == null && !over) {
        player.done = true;
        successor = pick(player);
      }
    }
    successor = null;
    heap.settle();
  }

  boolean isSwitching() {
    return successor != null;
  }

  /** Blocks a thread, and tells whether its wait ended before its timeout. */
  boolean block(Player player, Wait wait) {
    player.wait = wait;
    waited = true;
    if (story != null && wait.reason != Wait.Reason.LONG_LOOP) {
      story.waits(player, wait);
    }
    Frame top = player.calls.top;
    Frame culprit =
        top == null || kind == Program.Kind.SEQUENCE
            ? null
            : top.claiming(Progress.OBSTRUCTION_FREE);
    if (culprit != null
        && wait.timeout == Wait.FOREVER
        && wait.reason != Wait.Reason.LONG_LOOP
        && wait.reason != Wait.Reason.RETRY) {
      fail(
          Fault.ofProgress(
              culprit,
              culprit.show()
                  + " on "
                  + player.name()
                  + " cannot finish alone: it "
                  + Standstill.describe(this, player, wait)
                  + "."));
    } else if (!over && switchFrom(player, wait.reason == Wait.Reason.RETRY && player.canLeave())) {
      player.suspend(); // It never comes back.
      return false;
    }
    player.checkLive();
    player.wait = null;
    player.credit = !everyStep && wait.reason != Wait.Reason.MONITOR;
    if (wait.reason != Wait.Reason.LONG_LOOP) {
      player.count(); // Whether a loop is put aside depends on the lessons, and schedules must not.
    }
    for (Heap.Cell cell : wait.watched) {
      heap.touch(player.index, cell, wait.point, false);
    }
    if (wait.timedOut) {
      player.pass(wait.timeout);
    }
    return !wait.timedOut;
  }

  /** Takes a thread out that has ended. The first one then waits for the others. */
  void leave(Player player) {
    player.done = true;
    heap.settle();
    if (crew.isDismissed()) {
      return;
    }
    Player next = over ? null : pick(player);
    if (next != null || player.index != 0) {
      crew.pass(next == null ? players.get(0) : next);
    }
    if (next != null && player.index == 0) {
      crew.await(0);
    }
  }

  private void reset(Program what, Chooser how, @Nullable Story details) {
    program = what;
    kind = what.kind();
    chooser = how;
    story = details;
    everyStep = how.everyStep();
    // A test's timeouts pass when no thread can run, which a stopped thread would fake.
    retries = how.wantsRetries() || kind == Program.Kind.TEST;
    redundant = false;
    onOneThread = what.isResumable() && !everyStep && !lessons.needsThreads;
    contended = what.parallelStage() == 0 && kind != Program.Kind.SEQUENCE;
    mayCrash = false;
    over = false;
    time = 0;
    completed = 0;
    switches = 0;
    stage = 0;
    crashes = 0;
    preemptions = 0;
    calm = 0;
    steps = 0;
    identities = 0;
    learned = false;
    waited = false;
    keepsChanges = false;
    fault = null;
    doubt = null;
    standstill = null;
    heap.clear();
    instances.clear();
    players.clear();
    for (int thread = 0; thread < what.threads(); thread++) {
      addPlayer(null, what.firstStage(thread));
    }
  }

  /** Starts the next turn and returns its thread, or ends the execution and returns null. */
  private @Nullable Player pick(@Nullable Player last) {
    heap.settle();
    while (true) {
      openStage();
      int enabled = enabled();
      int insisted = chooser.insistsOn();
      boolean expires = enabled == 0 || (insisted >= 0 && (enabled & 1 << insisted) == 0);
      Player expired = expires ? threads.expire(insisted) : null;
      enabled = expired == null ? enabled : 1 << expired.index;
      if (enabled == 0 || (kind == Program.Kind.TEST && threads.haveEnded())) {
        for (int i = 0; i < players.size() && !retries; i++) {
          Wait wait = players.get(i).wait;
          redundant |= wait != null && wait.endsInRetry() && wait.isOver.getAsBoolean();
        }
        standstill = redundant ? null : Standstill.of(this);
        end();
        return null;
      }
      int current = last != null && (enabled & 1 << last.index) != 0 ? last.index : -1;
      Player next = players.get(chooser.thread(heap.trace, enabled, current));
      switches += next == last ? 0 : 1;
      if (current >= 0 && next != last) {
        preemptions++;
        calm = 0;
      }
      beginTurn(next, expired != null);
      if (!chooser.crashes(
          mayCrash && crashes < program.crashes() && next.mayCrash && next.wait == null)) {
        next.mayCrash &= !mayCrash;
        return next;
      }
      heap.trace.crash();
      crashes++;
      next.crashed = true;
      next.tell("crashes", null, 0);
      last = null;
    }
  }

  private void beginTurn(Player player, boolean afterAll) {
    Trace trace = heap.trace;
    trace.beginTurn(player.index);
    for (int other = 0;
        (afterAll || player.openedStage < stage) && other < players.size();
        other++) {
      int turn = afterAll ? players.get(other).lastTurn : stageEnds[other];
      if (turn >= 0) {
        trace.after(turn);
      }
    }
    if (player.mustFollow >= 0) {
      trace.after(player.mustFollow);
      player.mustFollow = -1;
    }
    player.openedStage = stage;
    player.lastTurn = trace.turns() - 1;
    player.credit = true;
    stepsAtTurn = steps;
  }

  private void openStage() {
    int lowest = Integer.MAX_VALUE;
    for (int i = 0; i < players.size(); i++) {
      Player player = players.get(i);
      lowest = player.done || player.crashed ? lowest : Math.min(lowest, player.stage);
    }
    if (lowest > stage && lowest != Integer.MAX_VALUE) {
      stage = lowest;
      contended = stage == program.parallelStage();
      mayCrash = contended && program.crashes() > 0;
      calm = 0;
      for (int i = 0; i < stageEnds.length; i++) {
        stageEnds[i] = i < players.size() ? players.get(i).lastTurn : -1;
      }
    }
  }

  private int enabled() {
    int enabled = 0;
    for (int i = 0; i < players.size(); i++) {
      Player player = players.get(i);
      if (!player.done
          && !player.crashed
          && player.stage <= stage
          && (player.wait == null
              || ((retries || !player.wait.endsInRetry()) && player.wait.isOver.getAsBoolean()))) {
        enabled |= 1 << i;
      }
    }
    return enabled;
  }

  private void end() {
    heap.settle();
    over = true;
  }
}

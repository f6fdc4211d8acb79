package dev.stepwise.bench.checker;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A sequential object for the generator, with a random workload and a way to give a wrong answer.
 */
final class Subject {
  record Call(String name, @Nullable Object argument) {}

  private static final int CAS_VALUES = 5;
  private static final int SET_WINDOW = 200;
  private static final long SCRAMBLE = 0x9E3779B1L;

  private final String model;
  private final Random random;
  private final Deque<Long> sequence = new ArrayDeque<>();
  private final TreeSet<Long> sorted = new TreeSet<>();
  private final @Nullable Long[] cells;
  private long fresh;

  Subject(String model, int processes, Random random) {
    this.model = model;
    this.random = random;
    cells = new Long[model.equals("snapshot") ? processes : 1];
  }

  /** Containers get 48% insertions, 42% removals and 10% peeks, and so keep growing. */
  Call nextCall(int process, boolean peeks) {
    int dice = random.nextInt(peeks ? 100 : 90);
    Object small = (long) random.nextInt(CAS_VALUES);
    return switch (model) {
      case "register" -> dice < 50 ? new Call("write", ++fresh) : new Call("read", null);
      case "cas-register" ->
          dice < 33
              ? new Call("write", small)
              : dice < 66
                  ? new Call("read", null)
                  : new Call("cas", List.of(small, (long) random.nextInt(CAS_VALUES)));
      case "snapshot" ->
          dice < 50 ? new Call("update", List.of((long) process, ++fresh)) : new Call("scan", null);
      case "consensus" -> new Call("propose", ++fresh);
      case "set" ->
          dice < 35
              ? new Call("add", ++fresh)
              : new Call(dice < 70 ? "remove" : "contains", fresh - random.nextInt(SET_WINDOW));
      case "queue" -> container(dice, "enq", "deq");
      case "stack" -> container(dice, "push", "pop");
      case "priority-queue" -> container(dice, "insert", "poll");
      default -> throw new IllegalArgumentException("no generator for the model " + model);
    };
  }

  /** Runs a call. One without a result returns its argument, as in Jepsen's histories. */
  @Nullable Object apply(Call call) {
    Long value = call.argument() instanceof Long number ? number : null;
    List<?> pair = call.argument() instanceof List<?> list ? list : List.of();
    switch (call.name()) {
      case "write" -> cells[0] = value;
      case "update" -> cells[((Long) pair.get(0)).intValue()] = (Long) pair.get(1);
      case "enq" -> sequence.addLast(requireNonNull(value));
      case "push" -> sequence.addFirst(requireNonNull(value));
      case "insert" -> sorted.add(value);
      default -> {
        return query(call.name(), value, pair);
      }
    }
    return call.argument();
  }

  /** Makes the object forget or reorder something, and returns a call that will show it. */
  Call misbehave() {
    switch (model) {
      case "register", "consensus" ->
          cells[0] = 1 + (model.equals("register") ? fresh / 2 : requireNonNull(cells[0]));
      case "cas-register" -> cells[0] = (requireNonNull(cells[0]) + 1) % CAS_VALUES;
      case "snapshot" -> cells[0] = null;
      case "set" -> {} // It loses the element below.
      case "priority-queue" -> sequence.add(requireNonNull(sorted.pollFirst()));
      default -> sequence.addFirst(sequence.removeLast());
    }
    return switch (model) {
      case "register", "cas-register" -> new Call("read", null);
      case "snapshot" -> new Call("scan", null);
      case "consensus" -> new Call("propose", ++fresh);
      case "set" -> new Call("contains", requireNonNull(sorted.pollFirst()));
      default ->
          new Call(model.equals("queue") ? "deq" : model.equals("stack") ? "pop" : "poll", null);
    };
  }

  private Call container(int dice, String in, String out) {
    long value = ++fresh * SCRAMBLE & Integer.MAX_VALUE; // An odd factor keeps them distinct.
    return dice < 48 ? new Call(in, value) : new Call(dice < 90 ? out : "peek", null);
  }

  private @Nullable Object query(String name, @Nullable Long value, List<?> pair) {
    if (name.equals("propose") && cells[0] == null) {
      cells[0] = value;
    }
    boolean swaps = name.equals("cas") && pair.get(0).equals(cells[0]);
    cells[0] = swaps ? (Long) pair.get(1) : cells[0];
    return switch (name) {
      case "read", "propose" -> cells[0];
      case "cas" -> swaps;
      case "scan" -> Arrays.asList(cells.clone());
      case "add" -> sorted.add(value);
      case "remove" -> sorted.remove(value);
      case "contains" -> sorted.contains(value);
      case "peek" -> sorted.isEmpty() ? sequence.peekFirst() : sorted.last();
      default -> sequence.isEmpty() ? sorted.pollLast() : sequence.pollFirst();
    };
  }
}

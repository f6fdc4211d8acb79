package dev.stepwise.it.subjects;

import dev.stepwise.Operation;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The JDK's deque, which is not linearizable (JDK-8256833). */
public final class JdkDeque {
  private final Deque<Integer> deque = new ConcurrentLinkedDeque<>();

  @Operation
  public void addFirst(int value) {
    deque.addFirst(value);
  }

  @Operation
  public void addLast(int value) {
    deque.addLast(value);
  }

  @Operation
  public Integer pollFirst() {
    return deque.pollFirst();
  }

  @Operation
  public Integer pollLast() {
    return deque.pollLast();
  }

  @Operation
  public Integer peekFirst() {
    return deque.peekFirst();
  }

  @Operation
  public Integer peekLast() {
    return deque.peekLast();
  }
}

package dev.stepwise.message;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.marker.Construction;
import dev.stepwise.internal.support.Require;

/**
 * A lock that is a token in a network with a node for each process (Khanchandani and Wattenhofer,
 * The Arvy Distributed Directory Protocol, SPAA 2019).
 *
 * <p>A request follows parent pointers to the last requester, who passes the token on when it is
 * done. Each node on the way takes one that the request has passed as its new parent, and the
 * subclasses differ in which. It is not reentrant, and no process may crash.
 */
@Construction
@Shared(model = "mutex")
public abstract sealed class TokenLock {
  private static final String USE = "acquire(), release()";
  private static final String THREE = USE + ", " + USE + " | " + USE + " | " + USE;
  private static final String FOUR = USE + " | " + USE + " | " + USE + " | " + USE;
  private static final String ARVY = "Khanchandani and Wattenhofer, SPAA 2019";

  /** It is also the monitor of all that follows. */
  private final Directory nodes;

  private final Channels<Directory.Message> channels = new Channels<>();
  private final boolean[] served;
  private long distance;

  private TokenLock(int processes, int policy) {
    nodes =
        new Directory(
            Require.within(processes, 1, Integer.MAX_VALUE, "the number of processes"), policy);
    served = new boolean[processes];
  }

  /** Waits for the token. An interrupt does not end the wait, and stays set. */
  @Operation
  public void acquire(int process) {
    synchronized (nodes) {
      if (served[process]) {
        throw new IllegalStateException("process " + process + " has the token already");
      }
      apply(process, nodes.request(process));
    }
    boolean interrupted = false;
    while (true) {
      try {
        if (isServedAfterAMove(process)) {
          break;
        }
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Lets the token go to the next requester. */
  @Operation
  public void release(int process) {
    synchronized (nodes) {
      if (!served[process]) {
        throw new IllegalMonitorStateException("process " + process + " does not have the token");
      }
      served[process] = false;
      apply(process, nodes.release(process));
    }
  }

  /**
   * Returns how far all requests have travelled, if the nodes lie on a ring with edges of length 1.
   */
  public long distance() {
    synchronized (nodes) {
      return distance;
    }
  }

  private boolean isServedAfterAMove(int process) throws InterruptedException {
    synchronized (nodes) {
      Letter<Directory.Message> letter = null;
      while (!served[process] && (letter = channels.next()) == null) {
        nodes.wait();
      }
      if (letter != null) {
        int node = letter.to();
        channels.deliver(node, letter);
        apply(
            node,
            letter.body() instanceof Directory.Find find
                ? nodes.find(node, find)
                : nodes.token(node));
      }
      return served[process];
    }
  }

  private void apply(int node, Directory.Effect effect) {
    served[node] |= effect.served();
    Directory.Message message = effect.message();
    if (message != null) {
      int apart = Math.abs(node - effect.to());
      distance += message instanceof Directory.Find ? Math.min(apart, served.length - apart) : 0;
      channels.relay(node, new Letter<>(node, effect.to(), message));
    }
    synchronized (nodes) {
      nodes.notifyAll();
    }
  }

  /** The new parent is any of them: the explorer chooses, and on real threads it is random. */
  @Algorithm(
      id = "arvy",
      credit = ARVY,
      scenarios = {THREE, FOUR})
  public static final class Arvy extends TokenLock {
    /** Creates the lock. */
    public Arvy(int processes) {
      super(processes, Directory.ANY);
    }
  }

  /** The new parent is the node that the request came from, so the tree keeps its edges. */
  @Algorithm(
      id = "arrow",
      credit = "Demmer and Herlihy, DISC 1998",
      scenarios = {THREE, FOUR})
  public static final class Arrow extends TokenLock {
    /** Creates the lock. */
    public Arrow(int processes) {
      super(processes, Directory.SENDER);
    }
  }

  /** The new parent is the requester. */
  @Algorithm(
      id = "ivy",
      credit = "Li and Hudak, TOCS 1989",
      scenarios = {THREE, FOUR})
  public static final class Ivy extends TokenLock {
    /** Creates the lock. */
    public Ivy(int processes) {
      super(processes, Directory.REQUESTER);
    }
  }

  /**
   * As {@link Ivy} over the one edge between the halves of the ring, and else as {@link Arrow}.
   * Requests that come one at a time travel at most 5 times as far as the token does, plus 2.
   */
  @Algorithm(
      id = "arvy-ring",
      credit = ARVY,
      scenarios = {THREE, FOUR})
  public static final class Ring extends TokenLock {
    /** Creates the lock. */
    public Ring(int processes) {
      super(processes, Directory.BRIDGE);
    }
  }
}

package dev.stepwise.message;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;
import dev.stepwise.internal.marker.Legible;
import dev.stepwise.internal.memory.Immutables;
import dev.stepwise.internal.support.Adversary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of Arvy, with a handler for each event. Their parent pointers start as two paths that
 * meet in the middle, where the token is. One handler runs at a time.
 */
@Construction
@Shared(model = "token-directory")
final class Directory {
  // Whom a node takes as its parent, among those that a request has passed.
  static final int ANY = 0;
  static final int SENDER = 1;
  static final int REQUESTER = 2;
  static final int BRIDGE = 3;

  static final int NOBODY = -1;

  /** What nodes send to one another. */
  sealed interface Message {}

  @Legible
  record Token() implements Message {
    @Override
    public String toString() {
      return "token";
    }
  }

  /** A request, with the nodes that it has passed from its requester on. */
  @Legible
  record Find(List<Integer> path, boolean overBridge) implements Message {
    @Override
    public String toString() {
      return "find by " + path.get(0);
    }
  }

  /**
   * What a handler does: its node's new parent, whether that may use the token, and what it sends.
   */
  @Legible
  record Effect(int parent, boolean served, int to, @Nullable Message message) {}

  private final int policy;
  private final int[] parent;
  private final int[] next;
  private final boolean[] bridge;

  /** The node that has the token and does not use it. */
  private int idle;

  Directory(int nodes, int policy) {
    this.policy = policy;
    idle = (nodes - 1) / 2;
    parent = new int[nodes];
    next = new int[nodes];
    bridge = new boolean[nodes];
    for (int node = 0; node < nodes; node++) {
      parent[node] = node + Integer.signum(idle - node);
      next[node] = NOBODY;
      bridge[node] = node == idle + 1;
    }
  }

  @Operation
  Effect request(int node) {
    if (idle != node) {
      return forward(node, List.of(), node, false);
    }
    idle = NOBODY;
    return token(node);
  }

  @Operation
  Effect find(int node, Find find) {
    List<Integer> path = find.path();
    int chosen =
        switch (policy) {
          case ANY -> Adversary.choose(path.size());
          case SENDER -> path.size() - 1;
          case REQUESTER -> 0;
          default -> find.overBridge() ? 0 : path.size() - 1;
        };
    if (parent[node] != node) {
      return forward(node, path, path.get(chosen), find.overBridge());
    }
    parent[node] = path.get(chosen);
    bridge[node] = find.overBridge();
    next[node] = path.get(0);
    return idle == node ? release(node) : new Effect(parent[node], false, NOBODY, null);
  }

  @Operation
  Effect token(int node) {
    return new Effect(parent[node], true, NOBODY, null);
  }

  @Operation
  Effect release(int node) {
    int successor = next[node];
    next[node] = NOBODY;
    idle = successor == NOBODY ? node : NOBODY;
    return new Effect(parent[node], false, successor, successor == NOBODY ? null : new Token());
  }

  private Effect forward(int node, List<Integer> path, int newParent, boolean isBridge) {
    Find find = new Find(Immutables.with(path, path.size(), node), bridge[node]);
    Effect effect = new Effect(newParent, false, parent[node], find);
    parent[node] = newParent;
    bridge[node] = isBridge;
    return effect;
  }
}

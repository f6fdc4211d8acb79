package dev.stepwise.internal.decide;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.History;
import dev.stepwise.internal.model.Specification;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The general linearizability search: Wing and Gong's backtracking (JPDC 1993), with Lowe's memory
 * of dead ends (CCPE 2017).
 *
 * <p>An operation that changes nothing is placed as soon as it is legal, with no alternative: in
 * any legal order it can be moved forward to that point. The others are tried in the order of their
 * hints, and so pending ones last.
 */
final class Search<S> {
  private static final int CHECK_INTERVAL = 256;
  private static final int MAX_FINAL_STATES = 16;

  /** One state on the current path, and what has been tried from it. */
  private static final class Node<S> {
    final S state;

    /** The operation being tried, or -1 before the first. */
    int operation = -1;

    List<S> successors = List.of();
    int tried;
    boolean forced;

    Node(S state) {
      this.state = state;
    }
  }

  private final Specification<S> specification;
  private final History history;
  private final Frontier frontier;
  private final DeadEnds deadEnds;
  private final boolean[] changesNothing;
  private final List<Node<S>> path = new ArrayList<>();

  /** The path that got furthest, which equals the current one below {@link #common}. */
  private final List<Integer> bestOrder = new ArrayList<>();

  private final List<S> bestStates = new ArrayList<>();
  private final List<S> finalStates = new ArrayList<>();
  private int common;
  private int furthest = -1;

  private Search(Specification<S> specification, History history) {
    this.specification = specification;
    this.history = history;
    frontier = new Frontier(history);
    deadEnds = new DeadEnds(frontier);
    changesNothing = new boolean[history.size()];
    for (int i = 0; i < changesNothing.length; i++) {
      changesNothing[i] = specification.changesNothing(history.action(i));
    }
  }

  static <S> Decision run(Specification<S> specification, History history, Limits limits) {
    Search<S> search = new Search<>(specification, history);
    try {
      return search.run(limits);
    } catch (Limits.Exceeded e) {
      return search.undecided(e);
    } catch (OutOfMemoryError e) {
      search.path.clear();
      return search.undecided(Limits.outOfMemory());
    }
  }

  private Decision run(Limits limits) {
    path.add(new Node<>(specification.initial()));
    for (long work = 1; !frontier.isComplete(); work++) {
      if (work % CHECK_INTERVAL == 0) {
        limits.check(work);
      }
      Node<S> node = path.get(path.size() - 1);
      if (node.tried < node.successors.size() || choose(node)) {
        S next = node.successors.get(node.tried++);
        frontier.place(node.operation);
        if (deadEnds.contains(frontier, next)) {
          frontier.lift(node.operation);
        } else {
          path.add(new Node<>(next));
        }
      } else if (!backtrack(node)) {
        return failure();
      }
    }
    return new Decision.Holds(
        path.subList(0, path.size() - 1).stream().map(node -> node.operation).toList());
  }

  /** Moves a node on to its next operation that is legal, and tells whether there is one. */
  private boolean choose(Node<S> node) {
    node.tried = 0;
    if (node.forced) {
      node.successors = List.of();
      return false;
    }
    if (node.operation < 0 && force(node)) {
      return true;
    }
    for (int op = nextByHint(node.operation); op >= 0; op = nextByHint(op)) {
      node.operation = op;
      node.successors = specification.step(node.state, history.action(op));
      if (!node.successors.isEmpty()) {
        return true;
      }
    }
    node.successors = List.of();
    return false;
  }

  private boolean force(Node<S> node) {
    for (int op = frontier.first(); op >= 0; op = frontier.after(op)) {
      if (changesNothing[op]) {
        List<S> next = specification.step(node.state, history.action(op));
        if (next.size() == 1 && next.get(0).equals(node.state)) {
          node.operation = op;
          node.successors = next;
          node.forced = true;
          return true;
        }
      }
    }
    return false;
  }

  private int nextByHint(int last) {
    long floor = last < 0 ? Long.MIN_VALUE : rank(last);
    long best = Long.MAX_VALUE;
    for (int op = frontier.first(); op >= 0; op = frontier.after(op)) {
      long rank = rank(op);
      best = rank > floor && rank < best ? rank : best;
    }
    return best == Long.MAX_VALUE ? -1 : (int) best;
  }

  private long rank(int operation) {
    return (long) history.hint(operation) << 32 | operation;
  }

  /** Leaves a dead end, and tells whether anything is left to try. */
  private boolean backtrack(Node<S> node) {
    if (frontier.position > furthest) {
      rememberPath();
    }
    if (frontier.position == furthest && finalStates.size() < MAX_FINAL_STATES) {
      finalStates.add(node.state);
    }
    deadEnds.add(frontier, node.state);
    path.remove(path.size() - 1);
    common = Math.min(common, Math.max(0, path.size() - 1));
    if (!path.isEmpty()) {
      frontier.lift(path.get(path.size() - 1).operation);
    }
    return !path.isEmpty();
  }

  private void rememberPath() {
    furthest = frontier.position;
    finalStates.clear();
    bestOrder.subList(common, bestOrder.size()).clear();
    bestStates.subList(common, bestStates.size()).clear();
    for (Node<S> node : path.subList(common, path.size() - 1)) {
      bestOrder.add(node.operation);
      bestStates.add(node.state);
    }
    common = bestOrder.size();
  }

  private Decision failure() {
    int culprit = frontier.operationAt(furthest);
    Action action = history.action(culprit);
    List<Action> allowed =
        finalStates.stream()
            .flatMap(state -> Stream.ofNullable(specification.answer(state, action)))
            .distinct()
            .toList();
    return new Decision.Fails(culprit, bestOrder, rivals(action), allowed);
  }

  /**
   * Looks back along the best path for the last state in which the culprit was legal: the operation
   * placed there took its chance. Failing that, the last changes show where the state came from.
   */
  private List<Integer> rivals(Action culprit) {
    int start = history.start(frontier.operationAt(furthest));
    int earlier = 0;
    for (int i = bestOrder.size() - 1; i >= 0 && earlier < CHECK_INTERVAL; i--) {
      if (!specification.step(bestStates.get(i), culprit).isEmpty()) {
        return List.of(bestOrder.get(i));
      }
      earlier += history.end(bestOrder.get(i)) < start ? 1 : 0;
    }
    List<Integer> changes = bestOrder.stream().filter(op -> !changesNothing[op]).toList();
    return changes.subList(Math.max(0, changes.size() - 2), changes.size());
  }

  private Decision undecided(Limits.Exceeded limit) {
    int pending = history.size() - frontier.returns();
    return new Decision.Undecided(
        String.format(
            Locale.ROOT,
            "%s after %,d of %,d operations; up to %,d overlap, and %,d never return",
            limit.getMessage(),
            Math.max(furthest, frontier.position),
            history.size(),
            frontier.width(),
            pending));
  }
}

package dev.stepwise.adversary;

import static java.util.Objects.requireNonNull;

import dev.stepwise.consensus.CommitAdopt;
import dev.stepwise.internal.memory.Chain;
import dev.stepwise.internal.support.Backoff;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.internal.support.Require;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of consensus with a rotating coordinator, cut into moves that never wait, so that one
 * process can take part in several.
 *
 * <p>After a round of commit-adopt a process posts its estimate, waits until a live set has come as
 * far, and adopts the coordinator's if that is among them. All live sets within the correct one
 * have a process in common, and in its round all adopt the same. All rounds stay, for those who
 * come late.
 */
final class Rotation<T> {
  /** It equals no other, so all callers get the very same value back. */
  private static final class Estimate<T> {
    final T value;

    Estimate(T value) {
      this.value = requireNonNull(value);
    }
  }

  private record Post<T>(long round, Estimate<T> estimate) {}

  private final LiveSets adversary;
  private final Chain<CommitAdopt<Estimate<T>>> first;
  private final List<Register<@Nullable Post<T>>> posts;
  private final Register<@Nullable T> decision;

  private Rotation(int processes, LiveSets adversary, RegisterFactory base) {
    this.adversary = adversary;
    first = new Chain<>(() -> new CommitAdopt<>(processes, base));
    posts = base.onePerProcess(processes, Nullables.typed(null));
    decision = base.create(processes, Nullables.typed(null));
  }

  /** Returns one for each part of an adversary, which must allow k-set agreement. */
  static <T> List<Rotation<T>> forParts(
      int processes, int k, LiveSets adversary, RegisterFactory base) {
    Require.within(adversary.setcon(), 1, k, "the adversary's setcon");
    List<Rotation<T>> all = new ArrayList<>();
    for (LiveSets part : adversary.parts()) {
      all.add(new Rotation<>(processes, part, base));
    }
    return List.copyOf(all);
  }

  /** Takes part in all of them in turn, and returns the first decision. */
  static <T> T race(List<Rotation<T>> all, int process, T value) {
    List<Rotation<T>.Attempt> attempts = new ArrayList<>();
    for (Rotation<T> rotation : all) {
      attempts.add(rotation.new Attempt(process, value));
    }
    while (true) {
      for (int i = 0; i < attempts.size(); i++) {
        T decided = attempts.get(i).move();
        if (decided != null) {
          return decided;
        }
      }
      Backoff.pause(attempts.get(0).failures());
    }
  }

  /** One process's way through the rounds. */
  private final class Attempt {
    private final int process;
    private Estimate<T> estimate;
    private Chain<CommitAdopt<Estimate<T>>> round = first;
    private boolean waiting;

    Attempt(int process, T value) {
      this.process = process;
      estimate = new Estimate<>(value);
    }

    int failures() {
      return (int) Math.min(round.index, Integer.MAX_VALUE);
    }

    /** Returns the decision, or null if there is none yet. */
    @Nullable T move() {
      if (!waiting) {
        CommitAdopt.Outcome<Estimate<T>> outcome = round.value.propose(process, estimate);
        estimate = outcome.value();
        if (outcome.committed()) {
          decision.write(process, estimate.value);
          return estimate.value;
        }
        posts.get(process).write(process, new Post<>(round.index, estimate));
        waiting = true;
      }
      int arrived = 0;
      Estimate<T> next = estimate;
      for (int other = 0; other < posts.size(); other++) {
        Post<T> post = posts.get(other).read(process);
        if (post != null && post.round() >= round.index) {
          arrived |= 1 << other;
          next = other == round.index % posts.size() ? post.estimate() : next;
        }
      }
      if (adversary.hasLiveSetWithin(arrived)) {
        estimate = next;
        round = round.next();
        waiting = false;
      }
      return decision.read(process);
    }
  }
}

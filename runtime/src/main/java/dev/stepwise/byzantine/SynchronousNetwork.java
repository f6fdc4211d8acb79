package dev.stepwise.byzantine;

import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.support.Once;
import dev.stepwise.internal.support.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Node} for each process in lock step, beside some faulty nodes. Process p has the id
 * 10(p+1). The faulty nodes get ids between those.
 *
 * <p>They see all that is sent in a round before they speak. They may tell each node something
 * else, stay silent, join late and leave. The explorer chooses what they do, and on real threads
 * that is random.
 */
public final class SynchronousNetwork {
  static final int SPACING = 10;

  /** The local state of one process. */
  private static final class Driver<R> {
    private final int id;
    private final Node<R> node;
    private int round;
    private @Nullable R result;

    Driver(int id, Node<R> node) {
      this.id = id;
      this.node = node;
    }

    @Unscheduled
    Packet compute(List<Packet> received) {
      Outbox outbox = new Outbox();
      result = node.round(++round, Inbox.of(received), outbox);
      return outbox.seal(id);
    }
  }

  private final Once once;
  private final Rounds rounds;

  /** Creates a network with at most 9 faulty nodes. */
  public SynchronousNetwork(int processes, int faulty) {
    once = new Once(processes);
    rounds =
        new Rounds(processes, Require.within(faulty, 0, SPACING - 1, "the number of faulty nodes"));
  }

  /** Returns the id of a process's node. */
  public static int id(int process) {
    return SPACING * (process + 1);
  }

  static boolean isCorrect(int id) {
    return id > 0 && id % SPACING == 0;
  }

  /**
   * Runs a process's node until it has a result. It waits for all other processes to do the same.
   */
  public <R> R run(int process, Node<R> node) {
    once.check(process);
    Driver<R> driver = new Driver<>(id(process), node);
    Packet packet = driver.compute(List.of());
    while (driver.result == null) {
      packet = driver.compute(rounds.exchange(process, packet));
    }
    R result = driver.result;
    rounds.leave(process, packet);
    return result;
  }
}

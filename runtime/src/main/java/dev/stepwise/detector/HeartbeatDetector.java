package dev.stepwise.detector;

import dev.stepwise.internal.support.Require;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.Arrays;
import java.util.List;

/**
 * ◇P for real threads, from heartbeats and timeouts that grow (after Chandra and Toueg, JACM 1996).
 *
 * <p>Each query is a heartbeat. A process suspects another whose heart has not beaten during so
 * many of its own queries, and doubles that number whenever it was wrong. It needs no clock and no
 * thread of its own. It becomes accurate about processes that keep asking, if the ratio of their
 * speeds has a bound.
 */
public final class HeartbeatDetector implements FailureDetector {
  private static final int FIRST_TIMEOUT = 256;

  /** What one process knows of another. */
  private static final class Watch {
    long beat;
    long silence;
    long timeout = FIRST_TIMEOUT;
  }

  private final List<Register<Long>> hearts;
  private final Watch[][] watches;

  /** Creates the detector. */
  public HeartbeatDetector(int processes, RegisterFactory base) {
    Require.within(processes, 1, MAX_PROCESSES, "the number of processes");
    hearts = base.onePerProcess(processes, 0L);
    watches = new Watch[processes][processes];
    for (Watch[] row : watches) {
      Arrays.setAll(row, other -> new Watch());
    }
  }

  @Override
  public int suspected(int process) {
    hearts.get(process).write(process, watches[process][process].beat + 1);
    int suspected = 0;
    for (int other = 0; other < watches.length; other++) {
      Watch watch = watches[process][other];
      long beat = hearts.get(other).read(process);
      if (beat != watch.beat) {
        watch.timeout *= watch.silence > watch.timeout ? 2 : 1;
        watch.beat = beat;
        watch.silence = 0;
      } else if (++watch.silence > watch.timeout) {
        suspected |= 1 << other;
      }
    }
    return suspected;
  }
}

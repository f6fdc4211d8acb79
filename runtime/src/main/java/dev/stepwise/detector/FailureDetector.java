package dev.stepwise.detector;

/**
 * Tells a process which others have crashed, and may be wrong for a while (Chandra and Toueg,
 * Unreliable Failure Detectors for Reliable Distributed Systems, JACM 1996). A set of processes is
 * an int with a bit for each.
 */
public interface FailureDetector {
  /** The most processes. */
  int MAX_PROCESSES = 30;

  /** The detector ◇P: from some time on, exactly the crashed processes. */
  int suspected(int process);

  /**
   * The detector Ω*: from some time on, one correct process for all who ask about the same
   * candidates. The caller is always one. With all processes as candidates it is Ω.
   */
  default int leader(int process, int candidates) {
    return Integer.numberOfTrailingZeros((candidates & ~suspected(process)) | 1 << process);
  }
}

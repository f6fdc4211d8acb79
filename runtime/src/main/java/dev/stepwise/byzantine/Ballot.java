package dev.stepwise.byzantine;

import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * One node's part in the early-terminating consensus on one key. A phase has four rounds: values, a
 * preference for one that two thirds have, a strong one for what two thirds prefer, and the
 * coordinator's opinion. A node without a preference says so, since silence counts as a vote.
 */
final class Ballot {
  /** The value of a node that has none for the key. */
  static final double ABSENT = Double.NaN;

  static final Kind INPUT = new Kind("input", true, true);
  static final Kind PREFER = new Kind("prefer", true, true);
  static final Kind STRONG = new Kind("strongprefer", true, true);
  static final Kind OPINION = new Kind("opinion", true, true);

  private static final double NO_PREFERENCE = Double.POSITIVE_INFINITY;

  double value;
  boolean decided;

  private final int key;
  private final Set<Integer> members;
  private final boolean mayBeAbsent;

  /**
   * What a silent member is taken to have sent: what this node has, or at first that it has none.
   */
  private double assumed = ABSENT;

  private boolean inFirstPhase = true;
  private boolean sure = true;

  Ballot(int key, double value, Set<Integer> members, boolean mayBeAbsent) {
    this.key = key;
    this.value = value;
    this.members = members;
    this.mayBeAbsent = mayBeAbsent;
  }

  void begin(Inbox received, int coordinator, Outbox sending) {
    double opinion = received.value(coordinator, OPINION, key, value);
    value = sure || !isValue(opinion) ? value : opinion;
    send(INPUT, value, sending);
  }

  void prefer(Inbox received, Outbox sending) {
    long same = votes(received, INPUT).filter(vote -> Double.compare(vote, value) == 0).count();
    send(PREFER, Quorums.isTwoThirds((int) same, members.size()) ? value : NO_PREFERENCE, sending);
  }

  void preferStrongly(Inbox received, Outbox sending) {
    send(
        STRONG,
        Quorums.isTwoThirds(adopt(received, PREFER), members.size()) ? value : NO_PREFERENCE,
        sending);
  }

  void settle(Inbox received) {
    int count = adopt(received, STRONG);
    sure = Quorums.isThird(count, members.size());
    decided = Quorums.isTwoThirds(count, members.size());
    inFirstPhase = false;
  }

  /** Takes on a value that a third has voted for, and returns the count of the commonest. */
  private int adopt(Inbox received, Kind kind) {
    Map.Entry<Double, Long> commonest = Quorums.commonest(votes(received, kind));
    int count = commonest == null ? 0 : commonest.getValue().intValue();
    value =
        commonest != null && Quorums.isThird(count, members.size()) ? commonest.getKey() : value;
    return count;
  }

  private DoubleStream votes(Inbox received, Kind kind) {
    return members.stream()
        .mapToDouble(member -> received.value(member, kind, key, assumed))
        .filter(this::isValue);
  }

  private boolean isValue(double vote) {
    return Double.isFinite(vote) || (mayBeAbsent && Double.isNaN(vote));
  }

  private void send(Kind kind, double vote, Outbox sending) {
    sending.send(kind, key, vote);
    assumed = inFirstPhase && mayBeAbsent ? ABSENT : vote;
  }
}

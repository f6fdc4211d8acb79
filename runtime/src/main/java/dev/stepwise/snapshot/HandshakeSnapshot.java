package dev.stepwise.snapshot;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A wait-free single-writer snapshot without counters (Afek, Attiya, Dolev, Gafni, Merritt and
 * Shavit, Atomic Snapshots of Shared Memory, JACM 1993).
 *
 * <p>A scanner sees a move by a toggle bit beside the value, or by a handshake that the mover
 * completes after its write. One update can show twice, so a scan is borrowed only at the third
 * move of a process, and by a new read.
 *
 * <p>Figure 9.7 of Guerraoui and Kuznetsov's Algorithms for Concurrent Systems returns as soon as
 * one process has not moved. None may have.
 *
 * @param <T> the type of the components
 */
@Algorithm(
    id = "snapshot-bounded",
    credit = "Afek, Attiya, Dolev, Gafni, Merritt and Shavit, JACM 1993",
    sharing = Sharing.SINGLE_WRITER,
    baseSharing = Sharing.SINGLE_WRITER,
    registers = "n+2*n*(n-1)")
public final class HandshakeSnapshot<T extends @Nullable Object> implements Snapshot<T> {
  private static final int MOVES_TO_BORROW = 3;

  /** The bits of one updater and one scanner. They differ once the updater has moved. */
  private record Handshake(Register<Boolean> updater, Register<Boolean> scanner) {}

  private final Segments<T> segments;
  private final List<Handshake> handshakes = new ArrayList<>();
  private final int[] toggle; // each process's own

  /** Creates the snapshot, with one initial value per process. */
  public HandshakeSnapshot(int processes, List<T> initial, RegisterFactory base) {
    segments = Segments.singleWriter(processes, initial, base);
    for (int pair = 0; pair < processes * (processes - 1); pair++) {
      handshakes.add(new Handshake(base.create(processes, false), base.create(processes, false)));
    }
    toggle = new int[processes];
  }

  @Override
  @Bound("(2*n-1)*(5*n-3)+2*n")
  @Operation(progress = Progress.WAIT_FREE)
  public void update(int process, int component, T value) {
    Segments.requireOwn(process, component);
    List<T> help = scan(process);
    toggle[process] ^= 1;
    segments.write(process, process, new Segment<>(toggle[process], value, help)); // linearizes
    for (int other = 0; other < toggle.length; other++) {
      if (other != process) {
        Handshake bits = between(process, other);
        bits.updater().write(process, !bits.scanner().read(process));
      }
    }
  }

  @Override
  @Bound("(2*n-1)*(5*n-3)+1")
  @Operation(progress = Progress.WAIT_FREE)
  public List<T> scan(int process) {
    int[] moves = new int[toggle.length];
    while (true) {
      boolean[] shaken = shakeHands(process);
      List<Segment<T>> before = segments.collect(process);
      List<Segment<T>> after = segments.collect(process);
      boolean quiet = true;
      for (int other = 0; other < moves.length; other++) {
        if (other != process
            && (between(other, process).updater().read(process) != shaken[other]
                || before.get(other).sequence() != after.get(other).sequence())) {
          quiet = false;
          if (++moves[other] == MOVES_TO_BORROW) {
            return segments.read(process, other).help(); // linearizes with the borrowed scan
          }
        }
      }
      if (quiet) {
        return Segments.values(after); // linearizes between the two collects
      }
    }
  }

  private boolean[] shakeHands(int process) {
    boolean[] shaken = new boolean[toggle.length];
    for (int other = 0; other < shaken.length; other++) {
      if (other != process) {
        Handshake bits = between(other, process);
        shaken[other] = bits.updater().read(process);
        bits.scanner().write(process, shaken[other]);
      }
    }
    return shaken;
  }

  private Handshake between(int updater, int scanner) {
    return handshakes.get(
        updater * (toggle.length - 1) + (scanner < updater ? scanner : scanner - 1));
  }
}

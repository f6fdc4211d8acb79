package dev.stepwise.internal.jfr;

import dev.stepwise.internal.decide.Limits;
import dev.stepwise.internal.history.BadInput;
import java.io.IOException;
import java.nio.file.Path;
import jdk.jfr.consumer.RecordingFile;

/** One reading of a recording, which hands its entries over in ticket order up to the first gap. */
public final class Pass {
  private static final int CHECK_INTERVAL = 4096;

  /** Receives a recording. */
  public interface Listener {
    /** Tells how many tickets and identities were issued before the recording started. */
    default void start(long tickets, long identities) {}

    void accept(Entry entry);

    /** Tells whether the rest of the file is of no interest. */
    default boolean isSatisfied() {
      return false;
    }
  }

  private Pass() {}

  /**
   * Reads the chunks, and fills the names as it goes.
   *
   * @throws Limits.Exceeded if time or memory runs out
   */
  public static Coverage read(Chunks chunks, Names names, Listener listener, Limits limits) {
    Sequencer sequencer = new Sequencer(names, listener::accept);
    Edges edges =
        new Edges(sequencer, start -> listener.start(start.tickets(), start.identities()));
    Decoder decoder = new Decoder(names, edges, sequencer);
    Path readable = chunks.readable();
    String damage = chunks.damage();
    if (readable != null) {
      try (RecordingFile file = new RecordingFile(readable)) {
        for (long count = 1; file.hasMoreEvents() && !listener.isSatisfied(); count++) {
          decoder.accept(file.readEvent());
          if (count % CHECK_INTERVAL == 0) {
            limits.check(0);
            sequencer.drain(); // It may have been waiting for a descriptor.
          }
        }
        sequencer.drain();
      } catch (Limits.Exceeded | BadInput e) {
        throw e;
      } catch (IOException | RuntimeException | InternalError e) {
        // The JDK's parser reports damage in all these ways. Nothing that it read can be trusted.
        throw new BadInput("the recording is damaged (" + e + "); copy or record it again");
      }
    }
    return edges.coverage(damage);
  }
}

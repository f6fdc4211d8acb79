package dev.stepwise.internal.event;

import jdk.jfr.Description;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Period;

/** All events up to this ticket are in this chunk or an earlier one. */
@Name(Format.PREFIX + "ChunkEnd")
@Label("Chunk End")
@Description("All events up to this ticket are in this chunk or an earlier one")
@Period("endChunk")
public final class ChunkEndEvent extends MarkerEvent {
  @Label("Final")
  @Description("The JVM is exiting")
  public boolean last;

  @Label("Hooks Done")
  @Description("The shutdown hooks of the application have ended")
  public boolean hooksDone;
}

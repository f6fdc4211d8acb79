package dev.stepwise.internal.event;

import jdk.jfr.Description;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Period;

/** All events with later tickets are in this chunk or a later one. */
@Name(Format.PREFIX + "ChunkBegin")
@Label("Chunk Begin")
@Description("All events with later tickets are in this chunk or a later one")
@Period("beginChunk")
public final class ChunkBeginEvent extends MarkerEvent {
  @Label("First")
  @Description("A recording starts with this chunk")
  public boolean first;
}

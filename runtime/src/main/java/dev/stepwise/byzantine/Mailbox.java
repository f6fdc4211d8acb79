package dev.stepwise.byzantine;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;

/**
 * Holds a packet from its sending until all have received it. A step names the node that takes it.
 */
@BaseObject
final class Mailbox {
  private Packet packet;

  Mailbox(Packet packet) {
    this.packet = packet;
  }

  @Operation
  void relay(int node, Packet sent) {
    packet = sent;
  }

  @Operation
  Packet deliver(int node) {
    return packet;
  }
}

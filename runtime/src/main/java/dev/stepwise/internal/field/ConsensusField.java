package dev.stepwise.internal.field;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.internal.marker.FieldLayer;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.register.HardwareRegister;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An {@code AsConsensus} field: a write-once compare-and-set, in which null means undecided.
 *
 * <p>The processes agree on a process number and not on a value, so one caller wins even among
 * equal values. Everyone publishes the decision before returning. The winner's call is linearized
 * at the first publication, and no process proposes twice, since it would see the decision first.
 */
@FieldLayer
@Shared(model = "consensus")
final class ConsensusField {
  private final Slots slots;
  private final Consensus<Integer> consensus;
  private final List<Register<@Nullable Object>> proposals;
  private final Register<@Nullable Object> decision;

  @SuppressWarnings("UnusedVariable") // The recorder takes the name and consistency from here.
  ConsensusField(
      String name,
      @Nullable Object initial,
      Consistency consistency,
      Slots slots,
      Implementations stack) {
    this.slots = slots;
    consensus = stack.consensus(slots.size());
    proposals = RegisterFactory.hardware().onePerProcess(slots.size(), Nullables.typed(null));
    decision = new HardwareRegister<>(slots.size(), Nullables.typed(initial));
  }

  @Operation(progress = Progress.WAIT_FREE)
  @Nullable Object read() {
    return slots.asProcess(decision::read);
  }

  /** Returns null to the winner, and the decision to everyone else. */
  @Operation(progress = Progress.WAIT_FREE)
  @Nullable Object exchange(Object value) {
    return slots.asProcess(process -> exchange(process, value));
  }

  private @Nullable Object exchange(int process, Object value) {
    Object decided = decision.read(process);
    if (decided != null) {
      return decided;
    }
    proposals.get(process).write(process, value);
    int winner = consensus.propose(process, process);
    decided = proposals.get(winner).read(process);
    decision.write(process, decided);
    return winner == process ? null : decided;
  }
}

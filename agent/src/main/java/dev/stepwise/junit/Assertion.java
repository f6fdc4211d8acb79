package dev.stepwise.junit;

import dev.stepwise.internal.agent.RecordingFiles;
import dev.stepwise.internal.explore.ExploreReport;
import dev.stepwise.internal.explore.Explored;
import dev.stepwise.internal.explore.Witness;
import dev.stepwise.internal.history.BadInput;
import dev.stepwise.internal.plan.Refusal;
import dev.stepwise.internal.report.Verdict;
import dev.stepwise.internal.support.Words;
import dev.stepwise.internal.value.ValueWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Turns a result that is no pass into a test's failure. */
final class Assertion {
  private Assertion() {}

  /**
   * Returns the report of an exploration, or throws it.
   *
   * @param replay how to write a replay's text into the test, as a format
   */
  static String passes(Supplier<Explored> exploration, String replay) {
    Explored result;
    try {
      result = exploration.get();
    } catch (BadInput | Refusal e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    Witness witness = result.witness();
    List<String> hints = new ArrayList<>();
    if (witness != null) {
      hints.add(
          "replay: " + replay.formatted(ValueWriter.quote(witness.replay(), new StringBuilder())));
      try {
        hints.add("recording: " + RecordingFiles.save(witness.recording(), null));
      } catch (IOException e) {
        hints.add("the recording was not saved: " + e);
      }
    }
    String report = ExploreReport.text(result, hints);
    if (result.verdict() != Verdict.OK) {
      throw new AssertionError(report, witness == null ? null : witness.thrown());
    }
    return report;
  }

  static <E extends Enum<E>> E constant(Class<E> type, String name) {
    List<E> all = List.of(type.getEnumConstants());
    return all.stream()
        .filter(constant -> constant.name().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () ->
                new BadInput(
                    "\""
                        + name
                        + "\" is not one of "
                        + all.stream().map(Words::of).collect(Collectors.joining(", "))));
  }
}

package dev.stepwise.internal.agent;

import dev.stepwise.internal.history.Values;
import java.util.stream.Collectors;

/** The agent's messages, on standard error. */
final class Console {
  private Console() {}

  static void error(String message) {
    say("error: " + message);
  }

  static void say(String message) {
    System.err.println(
        message
            .lines()
            .map(Values::printable)
            .collect(Collectors.joining(System.lineSeparator() + "  ", "stepwise: ", "")));
  }
}

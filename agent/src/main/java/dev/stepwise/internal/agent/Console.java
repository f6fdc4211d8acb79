package dev.stepwise.internal.agent;

/** The agent's messages, on standard error. */
final class Console {
  private Console() {}

  static void error(String message) {
    say("error: " + message);
  }

  static void say(String message) {
    System.err.println("stepwise: " + message.replace("\n", System.lineSeparator() + "  "));
  }
}

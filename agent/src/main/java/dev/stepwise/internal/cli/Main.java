package dev.stepwise.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stepwise.internal.history.BadInput;
import dev.stepwise.internal.history.Values;
import dev.stepwise.internal.plan.Refusal;
import dev.stepwise.internal.report.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code java -jar stepwise.jar}. */
@Command(
    name = "stepwise",
    description =
        "Checks that concurrent Java objects are linearizable and keep their step bounds.",
    footer = "%nExit status: 0 ok, 1 violation, 2 bad usage or input, 3 unknown.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {CheckCommand.class, RunCommand.class, ExportCommand.class, ListCommand.class})
public final class Main {
  private Main() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"stepwise " + Main.class.getPackage().getImplementationVersion()};
    }
  }

  public static void main(String[] arguments) {
    CommandLine commands =
        new CommandLine(new Main())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(Main::failed);
    commands.setOut(commands.getOut()).setErr(commands.getErr());
    // Specification classes run in this JVM, and what they print is no part of a report.
    System.setOut(new java.io.PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    ExitGuard guard = new ExitGuard();
    int status;
    try {
      status = commands.execute(arguments);
    } catch (Error e) {
      e.printStackTrace(commands.getErr()); // The JVM would exit with 1, which means a violation.
      status = Verdict.ERROR.exitStatus();
    }
    commands.getOut().flush();
    commands.getErr().flush();
    guard.exit(status);
  }

  private static int failed(Exception e, CommandLine command, CommandLine.ParseResult parsed) {
    if (e instanceof BadInput || e instanceof IOException || e instanceof Refusal) {
      ("error: " + Inputs.describe(e))
          .lines()
          .map(Values::printable)
          .forEach(command.getErr()::println);
    } else {
      command.getErr().println("error: Stepwise itself failed; please report this.");
      e.printStackTrace(command.getErr());
    }
    return Verdict.ERROR.exitStatus();
  }
}

package dev.stepwise.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stepwise.internal.history.BadInput;
import dev.stepwise.internal.history.Values;
import dev.stepwise.internal.plan.Refusal;
import dev.stepwise.internal.report.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code java -jar stepwise.jar}. */
@Command(
    name = "stepwise",
    description =
        "Checks that concurrent Java objects are linearizable and keep their progress guarantees.",
    footer = "%nExit status: 0 ok, 1 violation, 2 bad usage or input, 3 unknown.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  private static final Map<String, Class<?>> COMMANDS =
      Map.of(
          "check",
          CheckCommand.class,
          "run",
          RunCommand.class,
          "explore",
          ExploreCommand.class,
          "export",
          ExportCommand.class,
          "weave",
          WeaveCommand.class,
          "list",
          ListCommand.class);

  private Main() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"stepwise " + Main.class.getPackage().getImplementationVersion()};
    }
  }

  public static void main(String[] arguments) {
    // Picocli takes long to set up what is not used here: converters, and the other commands.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    CommandLine commands = new CommandLine(new Main());
    boolean named = arguments.length > 0 && COMMANDS.containsKey(arguments[0]);
    for (String name : named ? List.of(arguments[0]) : new TreeSet<>(COMMANDS.keySet())) {
      commands.addSubcommand(name, COMMANDS.get(name));
    }
    commands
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

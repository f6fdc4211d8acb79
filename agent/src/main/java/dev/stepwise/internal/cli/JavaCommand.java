package dev.stepwise.internal.cli;

import dev.stepwise.internal.agent.Agent;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The command line of the JVM that {@code run} starts. */
final class JavaCommand {
  private static final Set<String> PATH_OPTIONS = Set.of("-cp", "-classpath", "--class-path");
  private static final Set<String> MODULE_PATH_OPTIONS = Set.of("-p", "--module-path");
  private static final Set<String> OTHERS_WITH_VALUE =
      Set.of(
          "--add-modules",
          "--add-opens",
          "--add-exports",
          "--add-reads",
          "--patch-module",
          "--limit-modules",
          "--upgrade-module-path",
          "--enable-native-access",
          "--source");

  private static final Pattern WORD = Pattern.compile("#.*|(?:\"[^\"]*\"|'[^']*'|[^\\s\"']++)++");

  private JavaCommand() {}

  static List<String> withAgent(String options, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-javaagent:" + ownJar() + "=" + options);
    command.add("-D" + Agent.WATCHED + "=true");
    command.addAll(arguments);
    return command;
  }

  /** Returns where that JVM finds its classes. */
  static List<Path> classpath(List<String> given) throws IOException {
    List<String> arguments = new ArrayList<>();
    for (String argument : given) {
      boolean isFile =
          argument.startsWith("@") && Files.isRegularFile(Path.of(argument.substring(1)));
      arguments.addAll(isFile ? wordsOf(Path.of(argument.substring(1))) : List.of(argument));
    }
    String path = System.getenv().getOrDefault("CLASSPATH", ".");
    List<Path> modules = new ArrayList<>();
    for (int i = 0; i < arguments.size() && arguments.get(i).startsWith("-"); i++) {
      String[] parts =
          arguments.get(i).startsWith("--")
              ? arguments.get(i).split("=", 2)
              : new String[] {arguments.get(i)};
      String option = parts[0];
      boolean takesValue =
          PATH_OPTIONS.contains(option)
              || MODULE_PATH_OPTIONS.contains(option)
              || OTHERS_WITH_VALUE.contains(option)
              || option.equals("-jar");
      if (!takesValue || (parts.length == 1 && ++i == arguments.size())) {
        continue;
      }
      String value = parts.length == 1 ? arguments.get(i) : parts[1];
      if (option.equals("-jar")) {
        return Inputs.classpath(value, false);
      } else if (PATH_OPTIONS.contains(option)) {
        path = value;
      } else if (MODULE_PATH_OPTIONS.contains(option)) {
        for (Path entry : Inputs.classpath(value, false)) {
          modules.add(entry);
          modules.addAll(
              Files.isDirectory(entry) ? Inputs.classpath(entry + "/*", false) : List.of());
        }
      }
    }
    modules.addAll(Inputs.classpath(path, false));
    return modules;
  }

  /** Reads an argument file: words, with quotes around spaces, and comments after a hash. */
  private static List<String> wordsOf(Path file) throws IOException {
    return WORD.matcher(new String(Files.readAllBytes(file), Charset.defaultCharset()))
        .results()
        .map(java.util.regex.MatchResult::group)
        .filter(word -> !word.startsWith("#"))
        .map(word -> word.replaceAll("[\"']", "").replace("\\\\", "\\"))
        .toList();
  }

  private static Path ownJar() {
    try {
      return Path.of(JavaCommand.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (java.net.URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}

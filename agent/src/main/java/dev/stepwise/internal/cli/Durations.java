package dev.stepwise.internal.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Reads a time such as {@code 500ms}, {@code 30s}, {@code 5m} or {@code 1h}. */
final class Durations implements CommandLine.ITypeConverter<Duration> {
  private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|h|)");

  @Override
  public Duration convert(String text) {
    Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!time.matches() || Double.parseDouble(time.group(1)) == 0) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is no time such as 500ms, 30s, 5m or 1h");
    }
    long unit =
        switch (time.group(2)) {
          case "ms" -> 1;
          case "m" -> 60_000;
          case "h" -> 3_600_000;
          default -> 1_000;
        };
    return Duration.ofMillis((long) Math.ceil(Double.parseDouble(time.group(1)) * unit));
  }
}

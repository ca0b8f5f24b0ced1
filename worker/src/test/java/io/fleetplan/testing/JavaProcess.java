package io.fleetplan.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A child JVM on this class path, to be stopped, killed or frozen. */
public final class JavaProcess implements AutoCloseable {
  /** JVM options for a quick start where speed is not measured. */
  public static final List<String> LIGHT =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData");

  private static final int LOG_LIMIT = 4 << 20;

  private final Process process;
  private final StringBuilder log = new StringBuilder();
  private final Thread logReader = new Thread(this::readLog);
  private volatile boolean frozen;

  public JavaProcess(
      List<String> jvmOptions, Class<?> main, List<String> args, Map<String, String> environment) {
    this(
        command(
            jvmOptions,
            List.of("-cp", System.getProperty("java.class.path"), main.getName()),
            args),
        environment);
  }

  /** For a script that ends by becoming the JVM. */
  JavaProcess(List<String> command, Map<String, String> environment) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("FLEETPLAN_"));
    builder.environment().putAll(environment);
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    logReader.setDaemon(true);
    logReader.start();
  }

  static JavaProcess ofJar(
      List<String> jvmOptions, Path jar, List<String> args, Map<String, String> environment) {
    return new JavaProcess(command(jvmOptions, List.of("-jar", jar.toString()), args), environment);
  }

  private static List<String> command(
      List<String> jvmOptions, List<String> program, List<String> args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmOptions);
    command.addAll(program);
    command.addAll(args);
    return command;
  }

  /** For a child's main method: ends it when its parent does, however that happens. */
  public static void endWithParent() {
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              } finally {
                Runtime.getRuntime().halt(1);
              }
            });
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Standard output and error so far; of a very long log, the start and the end. */
  public synchronized String log() {
    return log.toString();
  }

  public MatchResult awaitLog(String regex) {
    Pattern pattern = Pattern.compile(regex);
    Wait.until(
        () -> regex + " in:\n" + log(),
        () -> !logReader.isAlive() || pattern.matcher(log()).find());
    Matcher match = pattern.matcher(log());
    if (!match.find()) {
      throw new AssertionError("The process ended without " + regex + " in:\n" + log());
    }
    return match;
  }

  /** Sends SIGTERM. */
  public void terminate() {
    // Process.destroy would also close the pipes.
    process.toHandle().destroy();
  }

  /** Sends SIGKILL. */
  public void kill() {
    process.toHandle().destroyForcibly();
    awaitExit();
  }

  public void freeze() {
    frozen = true;
    signal("STOP");
  }

  public void thaw() {
    signal("CONT");
    frozen = false;
  }

  boolean isFrozen() {
    return frozen;
  }

  public int awaitExit() {
    Wait.until(() -> "the end of:\n" + log(), () -> !process.isAlive() && !logReader.isAlive());
    return process.exitValue();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public Duration processorTime() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  public long pid() {
    return process.pid();
  }

  @Override
  public void close() {
    kill();
  }

  private void signal(String name) {
    try {
      Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
      if (!kill.waitFor(1, TimeUnit.MINUTES) || kill.exitValue() != 0) {
        throw new AssertionError("Could not send SIG" + name);
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError("Could not send SIG" + name, e);
    }
  }

  private void readLog() {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        append(line);
      }
    } catch (IOException e) {
      append("(the log broke off: " + e + ")");
    }
  }

  private synchronized void append(String line) {
    if (log.length() > LOG_LIMIT) {
      log.delete(LOG_LIMIT / 4, 3 * LOG_LIMIT / 4);
    }
    log.append(line).append('\n');
  }
}

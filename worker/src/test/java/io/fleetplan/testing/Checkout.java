package io.fleetplan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A folder in which the real launcher runs the classes under test, with no build. */
public final class Checkout {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private final Path worker;

  public Checkout(Path root) throws IOException {
    worker = root.resolve("worker");
    for (String source :
        List.of(
            "pom.xml",
            "schemas/pom.xml",
            "schemas/src/main",
            "worker/pom.xml",
            "worker/src/main",
            "worker/examples/quarry.json",
            "worker/examples/town-timetable.json",
            "worker/bin",
            "worker/target")) {
      Files.createDirectories(root.resolve(source));
    }
    Files.copy(Path.of("bin/fleetplan"), launcher(), StandardCopyOption.COPY_ATTRIBUTES);
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, "io.fleetplan.cli.Main");
    main.put(
        Attributes.Name.CLASS_PATH,
        Stream.of(CLASS_PATH.split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(worker.resolve("target/fleetplan.jar")), manifest)
        .close();
  }

  /** Compiles a class into a jar in the folder for extra jars. */
  public void addLibrary(String className, String source) throws IOException {
    Path file = Files.writeString(worker.resolve(className + ".java"), source);
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-cp", CLASS_PATH, file.toString());
    assertThat(status).as("javac's exit status").isZero();
    Path jar = Files.createDirectories(worker.resolve("lib")).resolve("extra.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry(className + ".class"));
      Files.copy(worker.resolve(className + ".class"), out);
    }
  }

  JavaProcess launch(List<String> args, Map<String, String> variables) {
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("JAVA_OPTS", String.join(" ", JavaProcess.LIGHT));
    return new JavaProcess(
        Stream.concat(Stream.of(launcher().toString()), args.stream()).toList(), environment);
  }

  private Path launcher() {
    return worker.resolve("bin/fleetplan");
  }
}

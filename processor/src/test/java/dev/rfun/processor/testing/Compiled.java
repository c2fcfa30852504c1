package dev.rfun.processor.testing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.rfun.processor.ReversibleProcessor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** One run of javac with the processor, in a folder of its own, and the classes that it gave. */
public final class Compiled {
  private final Path folder;
  private final List<Diagnostic<? extends JavaFileObject>> diagnostics;
  private final URLClassLoader loader;

  private Compiled(Path folder, List<Diagnostic<? extends JavaFileObject>> diagnostics)
      throws IOException {
    this.folder = folder;
    this.diagnostics = diagnostics;
    this.loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Compiled.class.getClassLoader());
  }

  /** {@code files} are sources and resources by their paths. */
  public static Compiled of(Path folder, Map<String, String> files, String... options) {
    List<Processor> processors = new ArrayList<>();
    Map.of("lombok.", "lombok.*[$]AnnotationProcessor", "@AutoValue", ".*[.]AutoValueProcessor")
        .forEach(
            (sign, name) -> {
              if (files.values().stream().anyMatch(text -> text.contains(sign))) {
                processors.add(
                    ServiceLoader.load(Processor.class).stream()
                        .filter(found -> found.type().getName().matches(name))
                        .findFirst()
                        .orElseThrow()
                        .get());
              }
            });
    processors.add(new ReversibleProcessor());
    return with(processors, folder, files, options);
  }

  public static Compiled with(
      List<Processor> processors, Path folder, Map<String, String> files, String... options) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    try (StandardJavaFileManager manager =
        javac.getStandardFileManager(found, Locale.ROOT, StandardCharsets.UTF_8)) {
      List<Path> sources = new ArrayList<>();
      for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
        Path path = folder.resolve(file.getKey());
        Files.createDirectories(path.getParent());
        Files.writeString(path, file.getValue());
        if (file.getKey().endsWith(".java")) {
          sources.add(path);
        }
      }
      List<String> all =
          new ArrayList<>(
              List.of(
                  "-Xlint:all,-auxiliaryclass,-classfile"
                      + (processors.size() > 1 ? ",-processing" : ""),
                  "-implicit:none",
                  "-Xmaxerrs",
                  "10000",
                  "-Xmaxwarns",
                  "10000",
                  "-d",
                  folder.toString(),
                  "-cp",
                  System.getProperty("java.class.path") + java.io.File.pathSeparator + folder));
      all.addAll(List.of(options));
      JavaCompiler.CompilationTask task =
          javac.getTask(
              null, manager, found, all, null, manager.getJavaFileObjectsFromPaths(sources));
      task.setProcessors(processors);
      task.call();
      return new Compiled(folder, found.getDiagnostics());
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }

  /** Classes that were compiled earlier. */
  public static Compiled in(Path classes) throws IOException {
    return new Compiled(classes, List.of());
  }

  /** The text of each error. */
  public List<String> errors() {
    return diagnostics.stream()
        .filter(one -> one.getKind() == Diagnostic.Kind.ERROR)
        .map(one -> one.getMessage(Locale.ROOT))
        .toList();
  }

  public static String resource(String name) {
    try (InputStream stream =
        requireNonNull(Compiled.class.getResourceAsStream("/" + name), name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  public List<Diagnostic<? extends JavaFileObject>> diagnostics() {
    return diagnostics;
  }

  /** Fails on any error or warning. */
  public Compiled clean() {
    String messages =
        diagnostics.stream()
            .filter(diagnostic -> diagnostic.getKind() != Diagnostic.Kind.NOTE)
            .map(Object::toString)
            .collect(joining("\n"));
    if (!messages.isEmpty()) {
      throw new AssertionError(messages);
    }
    return this;
  }

  public String generated(String className) {
    try {
      return Files.readString(folder.resolve(className.replace('.', '/') + ".java"));
    } catch (IOException missing) {
      throw new UncheckedIOException(missing);
    }
  }

  public Class<?> load(String className) {
    try {
      return loader.loadClass(className);
    } catch (ClassNotFoundException missing) {
      throw new AssertionError(className + " was not compiled: " + diagnostics, missing);
    }
  }

  public Subject instance(String className) {
    return new Subject(load(className));
  }
}

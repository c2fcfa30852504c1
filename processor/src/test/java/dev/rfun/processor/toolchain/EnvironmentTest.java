package dev.rfun.processor.toolchain;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;
import static com.google.testing.compile.Compiler.javac;
import static com.google.testing.compile.JavaFileObjects.forSourceString;

import com.google.testing.compile.Compilation;
import dev.rfun.processor.ReversibleProcessor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The processor among other processors, and inside the wrappers of build tools. */
class EnvironmentTest {
  private static final String BODY =
      "default int f(int key, int x) { return %s; } @InverseOf(\"f\") int g(int key, int y);";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@Rfun(\"f Late(n) = n\") int f(Late late);",
        "@Rfun(\"f n = let Late(m) = Late(n) in m\") int f(int n);",
        "default Late f(int n) { return new Late(n); } @InverseOf(\"f\") int g(Late late);",
        "default int f(int n) { return n ^ Late.KEY; } @InverseOf(\"f\") int g(int n);",
        "@Rfun(Late.TEXT) int f(int n);",
        "@Rfun(\"f n = n\") int f(int n); @InverseOf(Late.NAME) int g(int n);",
      })
  void waitsForATypeOfALaterRound(String members) {
    Compilation compilation =
        javac()
            .withProcessors(new Generator(), new ReversibleProcessor())
            .compile(source("A", members));
    assertThat(compilation).succeededWithoutWarnings();
    assertThat(compilation).generatedSourceFile("p.AImpl");
  }

  @Test
  void reportsAnErrorOnceHoweverManyRoundsThereAre() {
    Compilation compilation =
        javac()
            .withProcessors(new Generator(), new ReversibleProcessor())
            .compile(source("A", "@Rfun(\"f n = 1\") int f(int n);"));
    assertThat(compilation).hadErrorCount(1);
    assertThat(compilation).hadErrorContaining("[rfun:unused-variable]");
  }

  @Test
  void readsBodiesThroughAProxyAsInIntelliJ() {
    Processor processor =
        wrapped(
            environment ->
                proxy(
                    ProcessingEnvironment.class,
                    (self, method, arguments) -> method.invoke(environment, arguments)));
    assertThat(javac().withProcessors(processor).compile(source("A", BODY.formatted("x + 1"))))
        .generatedSourceFile("p.AImpl");
  }

  @Test
  void readsBodiesThroughADelegateAsInGradle() {
    Compilation compilation =
        javac()
            .withProcessors(wrapped(Delegating::new))
            .compile(
                source("Helped", BODY.formatted("x ^ Helper.next(key)")),
                forSourceString(
                    "p.Helper",
                    "package p; class Helper { static int next(int x) { return x + 1; } }"));
    assertThat(compilation).succeededWithoutWarnings();
    assertThat(compilation).generatedSourceFile("p.HelpedImpl");
  }

  /** Gradle would then offer it class files, which show no bodies. */
  @Test
  void isNotDeclaredIncremental() throws IOException {
    String own =
        ReversibleProcessor.class.getProtectionDomain().getCodeSource().getLocation().toString();
    assertThat(
            Collections.list(
                    getClass()
                        .getClassLoader()
                        .getResources("META-INF/gradle/incremental.annotation.processors"))
                .stream()
                .filter(found -> found.toString().contains(own)))
        .isEmpty();
  }

  private static JavaFileObject source(String name, String members) {
    return forSourceString(
        "p." + name,
        "package p; import dev.rfun.*; @Reversible interface " + name + " { " + members + " }");
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            EnvironmentTest.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static Processor wrapped(UnaryOperator<ProcessingEnvironment> wrapper) {
    Processor processor = new ReversibleProcessor();
    return proxy(
        Processor.class,
        (self, method, arguments) ->
            method.getName().equals("init")
                ? method.invoke(processor, wrapper.apply((ProcessingEnvironment) arguments[0]))
                : method.invoke(processor, arguments));
  }

  /** Writes a record that first exists in the third round. */
  @SupportedAnnotationTypes("*")
  private static final class Generator extends AbstractProcessor {
    private int rounds;

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (++rounds == 1) {
        write("p.Early", "package p; class Early {}");
      } else if (rounds == 2) {
        write(
            "p.Late",
            """
            package p;
            record Late(int n) {
              static final int KEY = 5;
              static final String TEXT = "f n = n", NAME = "f";
            }
            """);
      }
      return false;
    }

    private void write(String name, String text) {
      try (Writer file = processingEnv.getFiler().createSourceFile(name).openWriter()) {
        file.write(text);
      } catch (IOException unwritable) {
        throw new UncheckedIOException(unwritable);
      }
    }
  }

  /** Delegates through a field, as Gradle does. */
  private static final class Delegating implements ProcessingEnvironment {
    private final ProcessingEnvironment delegate;

    Delegating(ProcessingEnvironment delegate) {
      this.delegate = delegate;
    }

    @Override
    public Filer getFiler() {
      return delegate.getFiler();
    }

    @Override
    public Map<String, String> getOptions() {
      return delegate.getOptions();
    }

    @Override
    public Messager getMessager() {
      return delegate.getMessager();
    }

    @Override
    public Elements getElementUtils() {
      return delegate.getElementUtils();
    }

    @Override
    public Types getTypeUtils() {
      return delegate.getTypeUtils();
    }

    @Override
    public SourceVersion getSourceVersion() {
      return delegate.getSourceVersion();
    }

    @Override
    public Locale getLocale() {
      return delegate.getLocale();
    }
  }
}

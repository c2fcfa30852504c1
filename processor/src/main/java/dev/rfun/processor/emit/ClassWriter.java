package dev.rfun.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rfun.Iso;
import dev.rfun.dsl.core.CoreProgram;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Type;
import dev.rfun.support.Failures;
import dev.rfun.support.Law;
import dev.rfun.support.Unchecked;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the methods of the generated class. */
public final class ClassWriter {
  private final TypeSpec.Builder type;
  private final Workers workers;

  /** {@code reserved} holds the names of members, and of packages that a local would hide. */
  public ClassWriter(
      ClassName name,
      TypeSpec.Builder type,
      CoreProgram program,
      JavaWorld world,
      Set<String> reserved,
      Set<String> packages) {
    this.type = type;
    this.workers = new Workers(program, new Members(name, world, reserved), packages);
  }

  /**
   * Adds the public methods of one function. {@code backward} is the one of {@code inverses} that
   * has its very types.
   */
  public void addEntries(
      Entry forward, List<Entry> inverses, Entry backward, @Nullable Doubt doubt) {
    List<Entry> all = Stream.concat(Stream.of(forward), inverses.stream()).toList();
    if (doubt == null) {
      all.forEach(
          entry ->
              type.addMethod(
                  entry.header().toBuilder()
                      .addCode(new EntryWriter(workers, entry).write())
                      .build()));
      return;
    }
    for (Entry entry : all) {
      type.addMethod(
          entry.header().toBuilder()
              .addCode(verified(entry, entry.equals(forward) ? backward : forward, doubt))
              .build());
    }
  }

  private String unverified(Entry entry) {
    MethodSpec header = entry.header();
    return workers
        .members()
        .helper(
            header,
            header.name() + "Unverified",
            method ->
                method
                    .addTypeVariables(header.typeVariables())
                    .returns(header.returnType())
                    .addParameters(header.parameters())
                    .addCode(new EntryWriter(workers, entry).write()));
  }

  private CodeBlock verified(Entry entry, Entry other, Doubt doubt) {
    Body body = new Body(workers, workers.function(entry.target()));
    entry.names().forEach(body::reserve);
    CodeBlock.Builder code = body.code;
    CodeBlock direct =
        CodeBlock.of("$L($L)", unverified(entry), entry.argumentsWith(entry.input()));
    if (!doubt.changeable().isEmpty()) {
      code.beginControlFlow(
              "if (!$L)",
              workers
                  .members()
                  .field(doubt, "typesHaveChanged", TypeName.BOOLEAN, doubt::hasChanged))
          .addStatement(entry.updatesInPlace() ? "$L" : "return $L", direct)
          .add(entry.updatesInPlace() ? "return;\n" : "")
          .endControlFlow();
    }
    String result = body.name("result");
    CodeBlock site = body.expressions.site(Span.NONE);
    CodeBlock back;
    if (entry.updatesInPlace()) {
      String copy = body.name("copy");
      // The update is tried on a copy, so that the array is as it was if the check fails.
      code.addStatement(
              "var $L = $T.present($L, $L).clone()", result, Failures.class, entry.input(), site)
          .addStatement("$L($L)", unverified(entry), entry.argumentsWith(result))
          .addStatement("var $L = $L.clone()", copy, result);
      back =
          CodeBlock.of(
              "{ $L($L); return $L; }", unverified(other), entry.argumentsWith(copy), copy);
    } else {
      code.addStatement("$T $L = $L", entry.header().returnType(), result, direct);
      List<String> names = new ArrayList<>(entry.names());
      names.set(names.size() - 1, result);
      back =
          CodeBlock.of(
              "$L($L)",
              unverified(other),
              IntStream.range(0, names.size())
                  .mapToObj(
                      i ->
                          (entry.isInexact() || other.isInexact())
                                  && other.signature().types().get(i).isNullable()
                              ? CodeBlock.of("$T.cast($L)", Unchecked.class, names.get(i))
                              : CodeBlock.of("$L", names.get(i)))
                  .collect(CodeBlock.joining(", ")));
    }
    code.addStatement(
        "$T.requireBack($L,$W() -> $L,$W$L,$W$L,$W$L)",
        Law.class,
        entry.input(),
        back,
        workers.members().parts(entry.signature().input()),
        Constants.string(doubt.reason()),
        site);
    return code.addStatement(entry.updatesInPlace() ? direct : CodeBlock.of("return $L", result))
        .build();
  }

  /**
   * Adds the method that offers both directions as an {@code Iso}, which never changes its
   * argument.
   */
  public void addIso(MethodSpec header, Entry forward, Entry backward) {
    Names names = workers.localNames();
    header.parameters().forEach(parameter -> names.reserve(parameter.name()));
    String value = names.take("value");
    String copy = names.take("copy");
    CodeBlock fixed =
        header.parameters().stream()
            .map(parameter -> CodeBlock.of("$N, ", parameter))
            .collect(CodeBlock.joining(""));
    Function<Entry, CodeBlock> half =
        entry ->
            !entry.updatesInPlace()
                ? CodeBlock.of("$L -> $N($L$L)", value, entry.header(), fixed, value)
                : CodeBlock.of(
                    "$1L -> {\n$>var $2L = $1L.clone();\n$3N($4L$2L);\nreturn $2L;\n$<}",
                    value,
                    copy,
                    entry.header(),
                    fixed);
    type.addMethod(
        header.toBuilder()
            .addCode(
                "return $T.of($L,$W$L);\n", Iso.class, half.apply(forward), half.apply(backward))
            .build());
  }

  /** Returns whether a value of this type may be, or hold, that array. */
  public static boolean mayHold(Type type, Type array) {
    return EntryWriter.mayHold(type, array);
  }

  public TypeSpec finish() {
    workers.members().addTo(type, workers.writeAll());
    return type.build();
  }
}

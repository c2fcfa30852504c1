package dev.rfun.processor.emit;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.support.Law;
import java.util.List;

/**
 * Why each result is checked by running the other direction.
 *
 * @param changeable the enums and sealed types that may have changed since; if there are none, the
 *     check always runs
 */
public record Doubt(List<Declaration> changeable) {
  public static final Doubt ALWAYS = new Doubt(List.of());

  String reason() {
    return changeable.isEmpty()
        ? "as -Arfun.verify has found"
        : "since "
            + changeable.stream().map(Declaration::nestedName).collect(joining(" or "))
            + " has changed; compile the interface again";
  }

  CodeBlock hasChanged() {
    return changeable.stream()
        .map(
            type ->
                CodeBlock.of(
                    "$T.hasChanged($T.class, $L)",
                    Law.class,
                    Members.className(type),
                    Constants.string(
                        String.join(
                            " ",
                            type.kind() == Declaration.Kind.ENUM
                                ? type.members().constants()
                                : type.members().permitted().stream()
                                    .map(Declaration::simpleName)
                                    .toList()))))
        .collect(CodeBlock.joining("$W|| "));
  }
}

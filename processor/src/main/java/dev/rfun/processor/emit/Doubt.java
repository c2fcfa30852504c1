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
public record Doubt(List<Declaration> changeable, String reason) {
  public static final Doubt VERIFY = new Doubt(List.of(), "as -Arfun.verify has found");

  public static Doubt since(String why) {
    return new Doubt(List.of(), "since " + why);
  }

  public static Doubt ofChanged(List<Declaration> types) {
    return new Doubt(
        types,
        "since "
            + types.stream().map(Declaration::nestedName).collect(joining(" or "))
            + " has changed; compile the interface again");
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

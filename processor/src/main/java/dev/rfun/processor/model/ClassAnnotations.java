package dev.rfun.processor.model;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.rfun.AnnotateWith;
import dev.rfun.Reversible;
import dev.rfun.dsl.source.Message;
import dev.rfun.dsl.source.Refusal;
import dev.rfun.processor.source.Declarations;
import dev.rfun.processor.source.Unresolved;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Reads the annotations that an interface asks for on its generated class. */
public record ClassAnnotations(Compiler compiler, Interface model) {
  public List<AnnotationSpec> all() {
    List<AnnotationSpec> specs = new ArrayList<>();
    for (Object entry :
        listed(Annotations.value(model.element(), Reversible.class, "annotateWith"))) {
      specs.add(spec(entry, List.of()));
    }
    List<Object> mirrors =
        new ArrayList<>(
            listed(Annotations.value(model.element(), AnnotateWith.List.class, "value")));
    Annotations.find(model.element(), AnnotateWith.class).ifPresent(mirrors::add);
    for (Object mirror : mirrors) {
      specs.add(
          spec(
              requireNonNull(Annotations.value((AnnotationMirror) mirror, "value")),
              listed(Annotations.value((AnnotationMirror) mirror, "elements")).stream()
                  .map(Object::toString)
                  .toList()));
    }
    return specs;
  }

  private static List<Object> listed(@Nullable Object array) {
    return array instanceof List<?> values
        ? values.stream().map(value -> ((AnnotationValue) value).getValue()).toList()
        : List.of();
  }

  private AnnotationSpec spec(Object named, List<String> elements) {
    if (!(named instanceof DeclaredType type) || type.getKind() == TypeKind.ERROR) {
      throw new Unresolved(named);
    }
    TypeElement annotation = (TypeElement) type.asElement();
    Target target = annotation.getAnnotation(Target.class);
    if (target != null
        && Stream.of(target.value())
            .noneMatch(EnumSet.of(ElementType.TYPE, ElementType.TYPE_USE)::contains)) {
      throw refusal(annotation, "it is not for types");
    }
    List<ExecutableElement> members = ElementFilter.methodsIn(annotation.getEnclosedElements());
    AnnotationSpec.Builder spec = AnnotationSpec.builder(ClassName.get(annotation));
    Set<ExecutableElement> given = new HashSet<>();
    for (String element : elements) {
      String[] sides = element.split("=", 2);
      ExecutableElement member =
          members.stream()
              .filter(
                  one -> sides.length == 2 && one.getSimpleName().contentEquals(sides[0].strip()))
              .findFirst()
              .orElseThrow(
                  () ->
                      refusal(
                          annotation,
                          "\"" + element + "\" is not the name of an element, '=' and a value"));
      TypeMirror wanted =
          member.getReturnType() instanceof ArrayType array
              ? array.getComponentType()
              : member.getReturnType();
      CodeBlock value = valueOf(sides[1].strip(), wanted);
      if (value == null
          || (!given.add(member) && member.getReturnType().getKind() != TypeKind.ARRAY)) {
        throw refusal(
            annotation,
            value == null
                ? "\"" + sides[1].strip() + "\" is no " + wanted
                : member.getSimpleName() + " is given twice");
      }
      spec.addMember(member.getSimpleName().toString(), value);
    }
    members.stream()
        .filter(member -> member.getDefaultValue() == null && !given.contains(member))
        .findFirst()
        .ifPresent(
            member -> {
              throw refusal(annotation, member.getSimpleName() + " has no default");
            });
    return spec.build();
  }

  /** Null unless the text is a value of the type. */
  private @Nullable CodeBlock valueOf(String text, TypeMirror type) {
    try {
      return switch (type.getKind()) {
        case BOOLEAN -> text.matches("true|false") ? CodeBlock.of(text) : null;
        case BYTE -> CodeBlock.of("$L", Byte.parseByte(text));
        case SHORT -> CodeBlock.of("$L", Short.parseShort(text));
        case INT -> CodeBlock.of("$L", Integer.parseInt(text));
        case LONG -> CodeBlock.of("$LL", Long.parseLong(text));
        case FLOAT, DOUBLE -> CodeBlock.of("($T) $LD", type, new BigDecimal(text));
        case CHAR -> text.length() == 1 ? CodeBlock.of("(char) $L", (int) text.charAt(0)) : null;
        default -> objectOf(text, type);
      };
    } catch (NumberFormatException noNumber) {
      return null;
    }
  }

  private @Nullable CodeBlock objectOf(String text, TypeMirror type) {
    if (Declarations.erasure(type).equals(String.class.getName())) {
      return CodeBlock.of("$S", text);
    }
    if (Declarations.erasure(type).equals(Class.class.getName())) {
      return model
          .types()
          .lookUp(text.replaceFirst("[.]class$", ""))
          .map(found -> CodeBlock.of("$T.class", ClassName.get(found)))
          .orElse(null);
    }
    return compiler.types().asElement(type).getEnclosedElements().stream()
        .filter(
            constant ->
                constant.getKind() == ElementKind.ENUM_CONSTANT
                    && constant
                        .getSimpleName()
                        .contentEquals(text.substring(text.lastIndexOf('.') + 1)))
        .findFirst()
        .map(constant -> CodeBlock.of("$T.$L", type, constant.getSimpleName()))
        .orElse(null);
  }

  private Refusal refusal(TypeElement annotation, String why) {
    return new Refusal(
        Message.BAD_ANNOTATE_WITH.at(
            compiler.spanOf(model.element()), annotation.getSimpleName(), why));
  }
}

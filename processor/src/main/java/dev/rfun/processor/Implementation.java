package dev.rfun.processor;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import dev.rfun.Bijection;
import dev.rfun.Direction;
import dev.rfun.Iso;
import dev.rfun.dsl.core.CoreProgram;
import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.core.Rewriter;
import dev.rfun.dsl.core.Shapes;
import dev.rfun.dsl.core.Target;
import dev.rfun.dsl.core.Term;
import dev.rfun.dsl.passes.Passes;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.dsl.types.Signature;
import dev.rfun.dsl.types.Type;
import dev.rfun.processor.emit.ClassWriter;
import dev.rfun.processor.emit.Doubt;
import dev.rfun.processor.emit.Entry;
import dev.rfun.processor.emit.Names;
import dev.rfun.processor.forward.BodyCall;
import dev.rfun.processor.forward.ForwardPlan;
import dev.rfun.processor.model.Compiler;
import dev.rfun.processor.model.Interface;
import dev.rfun.processor.model.JavaBody;
import dev.rfun.processor.model.Method;
import dev.rfun.processor.model.TypeReader;
import dev.rfun.processor.source.Declarations;
import dev.rfun.support.SourceFiles;
import java.io.IOException;
import java.io.Serializable;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The generated class: its declaration and public methods, around what the emitter writes. */
final class Implementation {
  private static final Pattern JAVA_LANG_IMPORT =
      Pattern.compile("(?m)^import java[.]lang[.](\\w+);\\R");

  private final Compiler compiler;
  private final Interface model;
  private final ClassName name;
  private final Set<String> signatures = new HashSet<>();
  private final ForwardPlan plan;
  private final @Nullable Doubt doubt;
  private final Map<String, JavaBody> bodies;
  private final String source;

  Implementation(
      Compiler compiler,
      Interface model,
      Functions functions,
      Map<Method, String> instances,
      CoreProgram checked,
      Map<String, Long> checksums) {
    this.compiler = compiler;
    this.model = model;
    this.name = compiler.implementationOf(model.element());
    World world = new World(compiler, model.types(), functions.records());
    this.bodies = functions.javaBodies();
    this.plan = new ForwardPlan(checked, bodies, world::isHarmless);
    this.doubt = functions.verifiesPairs() ? Doubt.ALWAYS : changeable(checked);
    List<Target> targets =
        instances.values().stream()
            .map(Target::forward)
            .flatMap(
                target ->
                    Stream.concat(
                        Stream.of(target, target.opposite()),
                        Stream.ofNullable(plan.bodyCall(target))
                            .map(BodyCall::checks)
                            .filter(Objects::nonNull)
                            .map(checks -> checks.function().target())))
            .toList();
    Set<String> reserved = new HashSet<>(Set.of("serialVersionUID"));
    compiler
        .elements()
        .getAllMembers(model.element())
        .forEach(member -> reserved.add(member.getSimpleName().toString()));
    instances
        .keySet()
        .forEach(
            method -> reserved.addAll(List.of(method.name() + "Inverse", method.name() + "Iso")));
    model
        .methods()
        .forEach(
            method -> {
              if (!model.isGenerated(method)) {
                signatures.add(erased(method.name(), method.parameterTypes()));
              }
            });
    ClassWriter writer =
        new ClassWriter(
            name,
            declaration(checksums),
            Passes.run(plan.program(), targets),
            world,
            reserved,
            model.types().packageRoots());
    instances.forEach((method, instance) -> addMethods(writer, method, Target.forward(instance)));
    String text = JavaFile.builder(name.packageName(), writer.finish()).build().toString();
    this.source =
        ascii(
            JAVA_LANG_IMPORT
                .matcher(text)
                .replaceAll(line -> model.types().isHidden(line.group(1)) ? "$0" : "")
                .replace("\n\n\n", "\n\n"));
  }

  /** The enums and sealed types from class files whose members the proofs may have counted on. */
  private @Nullable Doubt changeable(CoreProgram program) {
    Set<Declaration> inspected = new LinkedHashSet<>();
    Rewriter noting =
        Rewriter.visiting(
            term -> {
              Stream<Type> types =
                  term instanceof Term.Apply apply && apply.operation().operator() != Operator.SAME
                      ? Stream.concat(
                          apply.operation().parameters().stream(), Stream.of(term.type()))
                      : Shapes.isRigid(term)
                              && !(term instanceof Term.Literal literal && literal.isNull())
                          ? Stream.of(term.type())
                          : Stream.empty();
              types
                  .filter(Type.Named.class::isInstance)
                  .map(type -> ((Type.Named) type).declaration())
                  .forEach(
                      declaration -> {
                        inspected.add(declaration);
                        declaration
                            .members()
                            .supertypes()
                            .forEach(parent -> inspected.add(parent.declaration()));
                      });
            });
    program.all().forEach(noting::function);
    List<Declaration> found =
        inspected.stream()
            .filter(
                type ->
                    (type.kind() == Declaration.Kind.ENUM || type.kind() == Declaration.Kind.SEALED)
                        && !type.equals(Declaration.EITHER))
            .filter(type -> !compiler.hasSource(model.types().elementOf(type)))
            .toList();
    return found.isEmpty() ? null : new Doubt(found);
  }

  private TypeSpec.Builder declaration(Map<String, Long> checksums) {
    TypeElement type = model.element();
    TypeSpec.Builder builder =
        TypeSpec.classBuilder(name)
            .addJavadoc(
                "Both directions of {@link $T}. Generated: change the interface, not this.\n",
                ClassName.get(type))
            .addSuperinterface(type.asType())
            .addSuperinterface(Serializable.class)
            .addTypeVariables(type.getTypeParameters().stream().map(TypeVariableName::get).toList())
            .addField(
                FieldSpec.builder(
                        long.class,
                        "serialVersionUID",
                        Modifier.PRIVATE,
                        Modifier.STATIC,
                        Modifier.FINAL)
                    .initializer("1L")
                    .build());
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addJavadoc("An instance has no state, and may be shared between threads.\n");
    if (compiler.isPublic(type)) {
      builder.addModifiers(Modifier.PUBLIC);
    }
    model.annotateWith().forEach(builder::addAnnotation);
    // An inherited constant would hide a class of its name.
    ElementFilter.fieldsIn(compiler.elements().getAllMembers(type))
        .forEach(field -> builder.alwaysQualify(field.getSimpleName().toString()));
    if (model.types().sawDeprecated()) {
      builder.addAnnotation(
          AnnotationSpec.builder(SuppressWarnings.class)
              .addMember("value", "{$S, $S}", "deprecation", "removal")
              .build());
    }
    checksums.forEach(
        (path, checksum) ->
            builder.addStaticBlock(
                CodeBlock.of(
                    "$T.requireUnchanged($T.class, $S, $LL);\n",
                    SourceFiles.class,
                    name,
                    path,
                    checksum)));
    return builder.addMethod(constructor.addModifiers(Modifier.PUBLIC).build());
  }

  private void addMethods(ClassWriter writer, Method method, Target target) {
    if (method.element().getModifiers().contains(Modifier.STATIC)
        || method.element().getModifiers().contains(Modifier.PRIVATE)) {
      if (!model.inverses().containsValue(method) && !method.has(Bijection.class)) {
        return;
      }
    }
    Signature backward = method.signature().facing(Direction.BACKWARD);
    List<TypeMirror> readOnly =
        method.parameterTypes().subList(0, method.parameterTypes().size() - 1);
    List<TypeMirror> inverseTypes =
        Stream.concat(readOnly.stream(), Stream.of(method.outputType())).toList();
    MethodSpec.Builder header =
        header(method, method.name(), method.parameterTypes(), TypeName.get(method.returnType()));
    BodyCall call = plan.bodyCall(target);
    List<CodeBlock> constants = constantsBeside(method, target);
    Entry forward =
        new Entry(
            (method.isOverridable() ? header.addAnnotation(Override.class) : header).build(),
            target,
            method.signature(),
            method.isInexact(),
            TypeReader.hasLowerBound(method.inputType()),
            call == null ? null : new Entry.Own(callee(method), call),
            constants);
    List<Entry> inverses = new ArrayList<>();
    Entry inverse = null;
    for (Method declared :
        model.inverses().keySet().stream()
            .filter(candidate -> method.equals(model.inverses().get(candidate)))
            .toList()) {
      Entry entry =
          new Entry(
              header(
                      declared,
                      declared.name(),
                      declared.parameterTypes(),
                      TypeName.get(declared.returnType()))
                  .addAnnotation(Override.class)
                  .build(),
              target.opposite(),
              backward,
              declared.isInexact(),
              TypeReader.hasLowerBound(declared.inputType()),
              null,
              constants);
      inverses.add(entry);
      inverse = declared.name().equals(method.name() + "Inverse") ? entry : inverse;
    }
    if (inverse == null) {
      TypeName returned =
          method.updatesInPlace() ? TypeName.VOID : TypeName.get(method.inputType());
      inverse =
          new Entry(
              header(
                      method,
                      unused(method.name() + "Inverse", inverseTypes),
                      inverseTypes,
                      returned)
                  .addJavadoc("Runs {@code $L} backward.\n", method.name())
                  .build(),
              target.opposite(),
              backward,
              method.isInexact(),
              TypeReader.hasLowerBound(method.outputType()),
              null,
              constants);
      inverses.add(inverse);
    }
    writer.addEntries(forward, inverses, inverse, doubt);
    TypeName iso =
        ParameterizedTypeName.get(
            ClassName.get(Iso.class),
            TypeName.get(method.inputType()).box(),
            TypeName.get(method.outputType()).box());
    writer.addIso(
        header(method, unused(method.name() + "Iso", readOnly), readOnly, iso)
            .addJavadoc("Returns both directions of {@code $L}.\n", method.name())
            .build(),
        forward,
        inverse);
  }

  private CodeBlock callee(Method method) {
    return method.isOverridable()
        ? CodeBlock.of("$T.super.$L", ClassName.get(model.element()), method.name())
        : CodeBlock.of(
            "$T.$L", ClassName.get(Declarations.ownerOf(method.element())), method.name());
  }

  /** The constants that a method reads while it updates an array, and that might be that array. */
  private List<CodeBlock> constantsBeside(Method method, Target target) {
    JavaBody body = method.updatesInPlace() ? bodies.get(target.definition()) : null;
    return Stream.ofNullable(body)
        .flatMap(found -> found.constants().stream())
        .filter(
            field ->
                compiler.isAccessible(field, model.element())
                    && ClassWriter.mayHold(
                        model.types().read(field.asType()), method.signature().input()))
        .map(
            field ->
                CodeBlock.of(
                    "$T.$L", ClassName.get(Declarations.ownerOf(field)), field.getSimpleName()))
        .toList();
  }

  private MethodSpec.Builder header(
      Method method, String name, List<TypeMirror> parameters, TypeName returned) {
    MethodSpec.Builder header =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PUBLIC)
            .returns(returned)
            .addTypeVariables(
                method.element().getTypeParameters().stream().map(TypeVariableName::get).toList());
    Names names = new Names(model.types().packageRoots());
    for (int i = 0; i < parameters.size(); i++) {
      header.addParameter(
          TypeName.get(parameters.get(i)),
          names.take(
              Names.decapitalized(
                  method.element().getParameters().get(i).getSimpleName().toString())));
    }
    return header.varargs(method.element().isVarArgs() && name.equals(method.name()));
  }

  /**
   * Overloads may want one name for methods that Java cannot tell apart; later ones get a number.
   */
  private String unused(String wish, List<TypeMirror> parameters) {
    String chosen = wish;
    for (int count = 2; !signatures.add(erased(chosen, parameters)); count++) {
      chosen = wish + count;
    }
    return chosen;
  }

  private String erased(String method, List<TypeMirror> parameters) {
    return method
        + parameters.stream().map(type -> TypeName.get(compiler.types().erasure(type))).toList();
  }

  /** So that the file means the same in every encoding. */
  private static String ascii(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    text.chars()
        .forEach(
            unit ->
                escaped.append(
                    unit < 0x80
                        ? String.valueOf((char) unit)
                        : "\\u" + HexFormat.of().toHexDigits((char) unit)));
    return escaped.toString();
  }

  void write(Filer filer, Element origin) throws IOException {
    try (Writer file = filer.createSourceFile(name.canonicalName(), origin).openWriter()) {
      file.write(source);
    }
  }
}

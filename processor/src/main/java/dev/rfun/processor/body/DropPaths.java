package dev.rfun.processor.body;

import dev.rfun.dsl.source.Message;
import dev.rfun.dsl.source.Refusal;
import dev.rfun.dsl.source.Suggestions;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.dsl.types.Hierarchy;
import dev.rfun.dsl.types.Type;
import dev.rfun.processor.classes.ClassState;
import dev.rfun.processor.model.Method;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;

/** Checks that each path of a {@code @Drops} names a field. */
record DropPaths(Bodies bodies, Method method) {
  void requireFields() {
    for (String path : method.drops()) {
      List<Type> types = List.of(method.signature().input());
      for (String name : path.split("\\.", -1)) {
        List<Declaration.Component> fields = types.stream().flatMap(this::fieldsOf).toList();
        types =
            fields.stream()
                .filter(field -> field.name().equals(name))
                .map(Declaration.Component::type)
                .toList();
        if (types.isEmpty()) {
          List<String> known = fields.stream().map(Declaration.Component::name).distinct().toList();
          throw new Refusal(
              Message.BAD_DROPS.at(
                  method.span(),
                  method.name(),
                  path,
                  "names no field",
                  Suggestions.didYouMean(name, known)
                      + (known.isEmpty()
                          ? "There are no fields at '" + name + "'."
                          : "The fields there are " + String.join(", ", known) + ".")));
        }
      }
    }
  }

  private Stream<Declaration.Component> fieldsOf(Type type) {
    if (type.isContainer() || CollectionReader.hasItems(type)) {
      return type.arguments().stream()
          .skip(Math.max(0, type.arguments().size() - 1))
          .flatMap(this::fieldsOf);
    }
    if (!(type instanceof Type.Named named) || named.declaration().isFloating()) {
      return Stream.empty();
    }
    TypeElement element = bodies.classes().elementOf(type);
    return Stream.concat(Stream.of(element), bodies.compiler.subclassesOf(element).stream())
        .flatMap(
            one -> {
              Type.Named special =
                  Hierarchy.asSub(
                      named, ((Type.Named) bodies.model.types().read(one.asType())).declaration());
              ClassState state = bodies.classes().stateOf(one);
              return (state == null
                      ? special.declaration().members().components().stream()
                      : state.slots().stream()
                          .map(
                              slot ->
                                  new Declaration.Component(
                                      slot.name(), bodies.model.types().read(slot.type()))))
                  .map(
                      field ->
                          new Declaration.Component(
                              field.name(), special.instantiate(field.type())));
            });
  }
}

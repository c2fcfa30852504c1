package dev.rfun.dsl.interpret;

import dev.rfun.Constructor;
import dev.rfun.Value;
import dev.rfun.dsl.core.CoreFunction;
import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.core.Shapes;
import dev.rfun.dsl.core.Term;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.dsl.types.Hierarchy;
import dev.rfun.dsl.types.Lattice;
import dev.rfun.dsl.types.TreeForms;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import dev.rfun.support.Failures;
import dev.rfun.support.Trees;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paper's rules for left expressions, read as a value from variables and as variables from a
 * value.
 */
final class TermCompiler {
  private static final Constructor SINGLE = Constructor.of(Variant.TUPLE, 1);

  interface Maker {
    Value build(Machine machine);
  }

  /** Binds variables as it goes, so a failed match leaves some of them set. */
  interface Matcher {
    boolean match(Value value, Machine machine);
  }

  private final CoreFunction function;
  private final Slots slots;

  TermCompiler(CoreFunction function, Slots slots) {
    this.function = function;
    this.slots = slots;
  }

  Maker builder(Term term, Type position) {
    Maker builder = builder(term);
    return term.type().equals(position)
            || position.isTree()
            || Hierarchy.isUpcast(term.type(), position)
        ? builder
        : fitting(builder, position, term.span());
  }

  Maker[] builders(List<Term> terms, List<Type> positions) {
    return IntStream.range(0, terms.size())
        .mapToObj(i -> builder(terms.get(i), positions.get(i)))
        .toArray(Maker[]::new);
  }

  private Maker fitting(Maker builder, Type type, Span span) {
    String site = function.site(span);
    return machine -> {
      Value value = builder.build(machine);
      if (!TreeForms.admits(type, value)) {
        throw Failures.undefined(site, "it is not a value of " + type, value);
      }
      return value;
    };
  }

  private Maker builder(Term term) {
    if (term.isConstant() && term.type().isTree()) {
      Value constant = Shapes.valueOf(term);
      return machine -> constant;
    }
    if (term instanceof Term.Literal literal) {
      return machine -> literal.value();
    }
    if (term instanceof Term.Construct construct) {
      return construction(construct);
    }
    if (term instanceof Term.Apply apply) {
      return application(apply);
    }
    if (term instanceof Term.DupEq dupEq) {
      // Rule for duplication/equality.
      Maker inner = builder(dupEq.inner(), dupEq.type());
      String site = function.site(term.span());
      return machine -> Trees.toggle(inner.build(machine), site);
    }
    // Rule for a variable.
    int slot =
        slots.of(term instanceof Term.Var used ? used.variable() : ((Term.Read) term).variable());
    return machine -> machine.get(slot);
  }

  /** Rule for a constructor. */
  private Maker construction(Term.Construct construct) {
    Constructor constructor = Constructor.of(construct.name(), construct.parts().size());
    Maker[] parts = builders(construct.parts(), construct.fields());
    Maker builder;
    if (parts.length == 1) {
      Maker only = parts[0];
      builder = machine -> constructor.apply(only.build(machine));
    } else if (parts.length == 2) {
      Maker first = parts[0];
      Maker second = parts[1];
      builder = machine -> constructor.apply(first.build(machine), second.build(machine));
    } else {
      builder = machine -> constructor.apply(buildAll(parts, machine));
    }
    if (construct.type() instanceof Type.Named named && !named.declaration().members().isPlain()) {
      return machine -> {
        Value made = builder.build(machine);
        if (!TreeForms.isAccepted(named, made)) {
          throw new CannotRun();
        }
        return made;
      };
    }
    boolean mayLeaveType =
        construct.type() instanceof Type.Scalar
            || construct.type() instanceof Type.Sequence
            || construct.type().is(Declaration.OPTIONAL);
    return mayLeaveType ? fitting(builder, construct.type(), construct.span()) : builder;
  }

  static Value[] buildAll(Maker[] builders, Machine machine) {
    Value[] values = new Value[builders.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = builders[i].build(machine);
    }
    return values;
  }

  private Maker application(Term.Apply apply) {
    Maker[] arguments = builders(apply.parts(), apply.operation().parameters());
    Operation.Evaluator evaluator = apply.operation().evaluator();
    String site = function.site(apply.span());
    if (evaluator == null) {
      return machine -> {
        throw new CannotRun();
      };
    }
    return switch (apply.operation().operator()) {
      case BOTH ->
          machine -> Value.of(isTrue(arguments[0], machine) && isTrue(arguments[1], machine));
      case EITHER ->
          machine -> Value.of(isTrue(arguments[0], machine) || isTrue(arguments[1], machine));
      case CHOOSE -> machine -> arguments[isTrue(arguments[0], machine) ? 1 : 2].build(machine);
      default -> machine -> evaluator.apply(Arrays.asList(buildAll(arguments, machine)), site);
    };
  }

  static boolean isTrue(Maker condition, Machine machine) {
    return Operations.isTrue(condition.build(machine));
  }

  /** {@code inTest} makes a variable of a narrower type refuse null. */
  Matcher matcher(Term term, Type position, boolean inTest) {
    Matcher matcher = matcher(term, inTest);
    Type type = term.type();
    if (!(term instanceof Term.Var)
        || type.equals(position)
        || type.isTree()
        || Hierarchy.isUpcast(position, type)) {
      return matcher;
    }
    boolean narrower = Lattice.isNarrower(type, position);
    if (narrower && type instanceof Type.Named && !Variant.areComplete(type)) {
      return (value, machine) -> {
        throw new CannotRun();
      };
    }
    return (value, machine) ->
        TreeForms.admits(type, value)
            && !(inTest && narrower && value.equals(Variant.NULL))
            && matcher.match(value, machine);
  }

  Matcher[] matchers(List<Term> terms, List<Type> positions, boolean inTest) {
    Matcher[] matchers = new Matcher[terms.size()];
    for (int i = 0; i < matchers.length; i++) {
      matchers[i] = matcher(terms.get(i), positions.get(i), inTest);
    }
    return matchers;
  }

  private Matcher matcher(Term term, boolean inTest) {
    if (term instanceof Term.Var bound) {
      int slot = slots.bind(bound.variable());
      return (value, machine) -> {
        machine.set(slot, value);
        return true;
      };
    }
    if (term instanceof Term.DupEq dupEq) {
      return toggled(dupEq, inTest);
    }
    if (!(term instanceof Term.Construct construct)) {
      Maker expected = builder(term);
      return (value, machine) -> value.equals(expected.build(machine));
    }
    Constructor constructor = Constructor.of(construct.name(), construct.parts().size());
    Matcher[] parts = matchers(construct.parts(), construct.fields(), inTest);
    if (parts.length == 0) {
      return (value, machine) -> constructor.matches(value);
    }
    Matcher first = parts[0];
    if (parts.length == 1) {
      return (value, machine) -> constructor.matches(value) && first.match(value.get(0), machine);
    }
    Matcher second = parts[1];
    if (parts.length == 2) {
      return (value, machine) ->
          constructor.matches(value)
              && first.match(value.get(0), machine)
              && second.match(value.get(1), machine);
    }
    return (value, machine) -> {
      boolean matches = constructor.matches(value);
      for (int i = 0; matches && i < parts.length; i++) {
        matches = parts[i].match(value.get(i), machine);
      }
      return matches;
    };
  }

  /** Duplication/equality is its own inverse, so a pattern applies it too. */
  private Matcher toggled(Term.DupEq dupEq, boolean inTest) {
    if (dupEq.inner() instanceof Term.Construct tuple
        && tuple.isTuple()
        && tuple.parts().size() == SINGLE.arity()) {
      Matcher item = matcher(tuple.parts().get(0), tuple.fields().get(0), inTest);
      return (value, machine) -> Trees.isDuplicate(value) && item.match(value.get(0), machine);
    }
    Matcher inner = matcher(dupEq.inner(), dupEq.type(), inTest);
    String site = function.site(dupEq.span());
    return (value, machine) ->
        Trees.isTwin(value) && inner.match(Trees.toggle(value, site), machine);
  }
}

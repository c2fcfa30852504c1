package dev.rfun.processor.emit;

import dev.rfun.dsl.core.Term;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.dsl.types.Type;
import java.util.List;

/** How Java holds the values of one kind of type. */
interface Representation {
  /** Builds a constructor from fields that already have its field types. */
  Operand build(Term.Construct construct, List<Operand> fields);

  /** Adds the tests that {@code value} was built by this constructor, and returns its fields. */
  List<Operand> open(Operand value, Term.Construct construct, Match match);

  static Representation of(Type type, Expressions expressions) {
    if (type.isTree()) {
      return new TreeRepresentation(expressions);
    }
    if (type instanceof Type.Scalar) {
      return new ScalarRepresentation(expressions);
    }
    if (type instanceof Type.Sequence) {
      return new SequenceRepresentation(expressions);
    }
    if (Operand.itemTypes(type) != null) {
      return new TupleRepresentation();
    }
    if (type.isClass()) {
      return new ObjectRepresentation(expressions);
    }
    return type.is(Declaration.OPTIONAL)
        ? new OptionalRepresentation(expressions)
        : new ClassRepresentation(expressions);
  }
}

package dev.rfun.processor.graph;

import dev.rfun.Value;
import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.core.Variable;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Type;
import dev.rfun.processor.knowledge.Image;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One value. Equal computations share a node, and a node is younger than all that it is made from.
 */
public final class Node {
  public static final Comparator<Node> BY_AGE = Comparator.comparingInt(Node::id);

  private static final String UNNAMED = "value";

  private final int id;
  private final Form form;
  private final Type type;
  private final Span span;
  private final Region region;
  private final List<Node> items = new ArrayList<>();
  private final List<Node> users = new ArrayList<>();
  private final Set<Expansion> expansions = new LinkedHashSet<>();
  private final boolean holdsHandle;
  private String name = UNNAMED;
  private @Nullable Affine affine;
  private Node family = this;
  private boolean owned;
  private @Nullable Variable variable;

  Node(int id, Form form, Type type, Span span, Region region) {
    this.id = id;
    this.form = form;
    this.type = type;
    this.span = span;
    this.region = region;
    this.holdsHandle =
        form instanceof Form.Handle || form.operands().stream().anyMatch(Node::holdsHandle);
    if (!holdsHandle) {
      form.operands().forEach(operand -> operand.users.add(this));
    } else if (!(form instanceof Form.Handle || form instanceof Form.Make)) {
      throw new IllegalStateException("An operation is given an object in place of its value");
    }
  }

  public int id() {
    return id;
  }

  public Form form() {
    return form;
  }

  public Type type() {
    return type;
  }

  public Span span() {
    return span;
  }

  /** Where it was first evaluated. */
  public Region region() {
    return region;
  }

  /** The fields of an opened record, or the results of a choice or a loop. */
  public List<Node> items() {
    return items;
  }

  /** What each arm gives, if this is a result of a choice. */
  public List<Node> alternatives() {
    return form instanceof Form.Item item && item.of().form() instanceof Form.Choice choice
        ? choice.ways().stream().map(way -> way.results().get(item.index())).toList()
        : List.of();
  }

  /** Returns whether this is a handle, or a record around one. */
  public boolean holdsHandle() {
    return holdsHandle;
  }

  /** What a handle stands for, if that is of this class. */
  public <T> @Nullable T referent(Class<T> kind) {
    return form instanceof Form.Handle handle && kind.isInstance(handle.referent())
        ? kind.cast(handle.referent())
        : null;
  }

  /** The other ways to read the source that this node came from. */
  public Set<Expansion> expansions() {
    return expansions;
  }

  public Node offering(Expansion expansion) {
    expansions.add(expansion);
    return this;
  }

  Affine affine() {
    affine = affine == null ? Affine.compute(this) : affine;
    return affine;
  }

  public Image image() {
    return form instanceof Form.Op op ? op.image() : Image.ANY;
  }

  public boolean is(Value constant) {
    return form instanceof Form.Constant own && own.value().equals(constant);
  }

  public List<Node> users() {
    return users;
  }

  public Node operand(int index) {
    return form.operands().get(index);
  }

  /** The first name that the source gives it stays. */
  public Node named(String wish) {
    name = isNamed() ? name : wish;
    return this;
  }

  public boolean isNamed() {
    return !name.equals(UNNAMED);
  }

  public String name() {
    return name;
  }

  public Variable variable() {
    variable = variable == null ? new Variable(name, type) : variable;
    return variable;
  }

  /** The array of which this is a later state, or a copy: all have one length. */
  public Node family() {
    return family;
  }

  /** Returns whether this is a state of an array that the body changes in place. */
  public boolean isOwned() {
    return owned;
  }

  public Node ownedLike(Node array) {
    family = array.family;
    owned = true;
    return named(array.name);
  }

  /**
   * Returns whether computing this changes an array, so that it can be undone but never repeated.
   */
  public boolean mutates() {
    return form instanceof Form.Update
        || (owned && form instanceof Form.Call)
        || items.stream().anyMatch(Node::isOwned);
  }

  public Operator operator() {
    return form instanceof Form.Op op ? op.operation().operator() : Operator.OTHER;
  }

  /** Returns whether this is an operator of Java that wraps rather than fails. */
  public boolean wraps() {
    return form instanceof Form.Op op && op.operation().failure() != Operation.Failure.REFUSES;
  }

  /** The number, or the code of the character, if this is such a constant. */
  public @Nullable Long number() {
    return form instanceof Form.Constant constant
            && type instanceof Type.Scalar scalar
            && scalar.kind() != Type.Kind.BIG
            && (constant.value().isNumber() || constant.value().isCharacter())
        ? Operations.numberOf(constant.value())
        : null;
  }

  public boolean isConstant() {
    return form instanceof Form.Constant;
  }

  /** Returns whether this is an integer or a character of fixed width, and never null. */
  public boolean isFixedWidth() {
    return type instanceof Type.Scalar scalar
        && !scalar.isBoxed()
        && scalar.kind() != Type.Kind.BOOLEAN;
  }

  public Type.Kind kind() {
    return ((Type.Scalar) type).kind();
  }
}

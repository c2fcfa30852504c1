package dev.rfun;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lists the fields of the input that this method leaves out on purpose. Any other that it leaves
 * out is still an error.
 *
 * <p>The method is then a lens. An {@link InverseOf} that takes the result alone makes an object
 * whose dropped fields are as in a new one. One that takes a base before the result makes a new
 * object with the dropped fields of that base.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Drops {
  /**
   * Paths of field names, such as {@code "address.geo"}. A path goes through collections, the
   * values of maps, optionals and subtypes.
   */
  String[] value();
}

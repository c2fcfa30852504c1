/** A shop's customers, from the database to JSON and back. */
@NullMarked
package dev.rfun.samples.shop;

import org.jspecify.annotations.NullMarked;

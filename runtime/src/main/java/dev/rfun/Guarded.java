package dev.rfun;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Takes the natural inverse of what would otherwise lose information, in this method or interface
 * and in the helpers that it reaches. Forward then throws {@link UndefinedException} for a value
 * that would not come back. It never excuses a dropped field: that takes {@link Drops}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Guarded {}

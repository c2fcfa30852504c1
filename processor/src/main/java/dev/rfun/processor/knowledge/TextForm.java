package dev.rfun.processor.knowledge;

/** How the {@code toString} of a class of the JDK is read back, and what it is made of. */
public record TextForm(Undo undo, Image image) {}

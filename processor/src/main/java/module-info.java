/** The annotation processor. It exports nothing: the compiler finds it as a service. */
module dev.rfun.processor {
  requires dev.rfun.dsl;
  requires java.compiler;
  requires java.sql;
  requires static com.google.auto.service;
  requires static com.palantir.javapoet; // The jar holds a relocated copy.
  requires static jdk.compiler;
  requires static org.jspecify;

  provides javax.annotation.processing.Processor with
      dev.rfun.processor.ReversibleProcessor;
}

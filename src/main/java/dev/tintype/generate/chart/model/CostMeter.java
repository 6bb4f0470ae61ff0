package dev.tintype.generate.chart.model;

/** Is told of work before it is done, and may refuse it by throwing. */
public interface CostMeter {
  void spend(double nanos);
}

"""Real components started on loopback, for the demo, the tests and the benchmarks."""

"""Reading and writing files, and the bundled benchmarks."""

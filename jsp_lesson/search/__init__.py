"""Beyond the classic GA: the compiled path, tabu search, and experiments."""

"""Pictures of the core's objects."""

"""The exercises of lessons 01 to 09. Importing a module registers its tasks."""

from . import evolution, schedules, search
from .task import TASKS

__all__ = ["TASKS", "evolution", "schedules", "search"]

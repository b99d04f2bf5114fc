"""What a search must beat: GT by chance, again and again, and GT with a priority rule."""

from dataclasses import dataclass

from numpy.random import Generator

from .. import checks
from ..gt import giffler_thompson
from ..instance import Instance
from ..runs import Stopped, Tally
from .arrays import ArrayShop


@dataclass(frozen=True, kw_only=True)
class SamplingSettings:
    population: int = 100  # how many samples count as one generation

    def __post_init__(self) -> None:
        vars(self)["population"] = checks.family(self.population, 1)[0]


@dataclass(frozen=True)
class NoSettings:
    """A priority rule has nothing to set."""


def sampling(shop: Instance, settings: SamplingSettings, rng: Generator, tally: Tally) -> None:
    while True:
        tally.end_generation([tally.add(giffler_thompson(shop, rng)) for _ in range(settings.population)])


def compiled_sampling(shop: Instance, settings: SamplingSettings, rng: Generator, tally: Tally) -> None:
    arrays = ArrayShop(shop)
    while True:
        arrays.end_generation(arrays.sample(settings.population, rng, tally), tally)


def one_rule(rule: str, shop: Instance, settings: NoSettings, rng: Generator, tally: Tally) -> None:
    tally.add(giffler_thompson(shop, rule=rule))
    raise Stopped("rule")

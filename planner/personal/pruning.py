"""Which columns SCIP sees, and in what order they are worth trying."""

import numpy as np

from planner.personal.columns import Columns
from planner.scip import Bools, Floats, Ints


def undominated(columns: Columns) -> Bools:
    """Of sets that every rule but the load treats alike, the one that burns most."""
    blocks, block = columns.blocks, columns.block
    piece = np.where(block >= blocks.set_count, block, -1)
    traits = (piece, blocks.exercise[block], blocks.rest[block], blocks.odd[block], blocks.opens_with[block])
    keys = np.array([*traits, columns.length, columns.start, columns.floats])
    order = np.lexsort((-blocks.met[block], *keys))
    keep = np.zeros(len(columns), dtype=bool)
    keep[order[_firsts(keys[:, order])]] = True
    return keep


def by_promise(columns: Columns, loss: Floats) -> Ints:
    """Least loss first, taking each part of the timeline in turn so that a short list can still fill it."""
    ends = [stretch.stop for stretch in columns.stretches]
    is_piece = columns.block >= columns.blocks.set_count
    part = (
        3 * np.searchsorted(ends, columns.start + ~columns.floats * columns.length, "left")
        + columns.floats
        + 2 * is_piece
    )
    part = np.where(columns.floats, -1 - columns.start, part)
    # Losses tie whenever the load binds. A fixed shuffle then spreads the list over paces and lengths.
    shuffle = np.random.default_rng(0).random(len(columns))
    order = np.lexsort((shuffle, loss.round(6), part))
    position = np.arange(len(order))
    turn = position - np.maximum.accumulate(np.where(_firsts(part[None, order]), position, 0))
    return order[np.argsort(turn, kind="stable")]


def _firsts(sorted_keys: Ints) -> Bools:
    return np.concatenate([[True], (sorted_keys[:, 1:] != sorted_keys[:, :-1]).any(axis=0)])

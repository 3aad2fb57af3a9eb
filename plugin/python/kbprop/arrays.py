"""What the batch calls return for NumPy arrays. A state that failed has NaN in every array."""

from __future__ import annotations

from typing import Any, Callable, Iterator, KeysView, Mapping

from ._batches import numpy
from ._names import BLOCK_X, MAX_PHASES, PHASES, RESULT_HEAD


class _States:
    """Also a sequence over the states, of what the same call gives for lists."""

    def __init__(self, rows: Any, unpack: Callable[[list[float]], Any]) -> None:
        self._rows, self._unpack = rows, unpack
        self.shape: tuple[int, ...] = rows.shape[:-1]
        self.ok = ~numpy().isnan(rows).any(axis=-1)

    def __len__(self) -> int:
        return len(self.ok)

    def __iter__(self) -> Iterator[Any]:
        return (self[k] for k in range(len(self)))

    def __getitem__(self, index: Any) -> Any:
        return self._nested(self._rows[index], self.ok[index])

    def _nested(self, rows: Any, ok: Any) -> Any:
        if rows.ndim > 1:
            return list(map(self._nested, rows, ok))
        return self._unpack(rows.tolist()) if ok else None

    def __repr__(self) -> str:
        return f"<kbprop.{type(self).__name__} of shape {self.shape}>"


class PropertyArrays(_States):
    """An array for each name, as in a dict: the axes of the states, then those of the compounds."""

    def __init__(self, rows: Any, unpack: Callable[[list[float]], Any],
                 places: Mapping[str, tuple[int, tuple[int, ...]]]) -> None:
        super().__init__(rows, unpack)
        self._arrays = {
            name: rows[..., start:start + int(numpy().prod(axes))].reshape(self.shape + axes)
            for name, (start, axes) in places.items()}

    def keys(self) -> KeysView[str]:
        return self._arrays.keys()

    def __contains__(self, item: object) -> bool:
        return item in self._arrays if isinstance(item, str) else item in iter(self)

    def __getitem__(self, key: Any) -> Any:
        return self._arrays[key] if isinstance(key, str) else super().__getitem__(key)


class FlashArrays(_States):
    """`label`, `fraction` and `rho` have a last axis of three phases, in the order of a Flash, and
    `x` another of compounds. An absent phase has an empty label, fraction 0 and NaN for the rest.
    """

    def __init__(self, rows: Any, unpack: Callable[[list[float]], Any]) -> None:
        super().__init__(rows, unpack)
        np = numpy()
        self.T, self.p, count, self.vapor_fraction = (rows[..., k] for k in range(RESULT_HEAD))
        self.phase_count = np.where(self.ok, count, 0).astype(int)
        blocks = rows[..., RESULT_HEAD:].reshape(
            (*self.shape, MAX_PHASES, (rows.shape[-1] - RESULT_HEAD) // MAX_PHASES))
        present = np.arange(MAX_PHASES) < self.phase_count[..., np.newaxis]
        self.label = np.array(("", *PHASES[1:]))[np.where(present, blocks[..., 0], 0).astype(int)]
        self.fraction = blocks[..., 1]
        self.rho = np.where(present, blocks[..., 2], np.nan)
        self.x = np.where(present[..., np.newaxis], blocks[..., BLOCK_X:], np.nan)

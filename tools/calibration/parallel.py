"""Work spread over the processors, and kept so that a run can resume."""
import hashlib
import multiprocessing
import os
import pickle
from pathlib import Path
from typing import Any, Callable, Iterable, TypeVar

Result = TypeVar("Result")
_task: Callable[[Any], Any]


def _run(item: Any) -> Any:
    return _task(item)


def each(task: Callable[[Any], Result], items: Iterable[Any]) -> list[Result]:
    """The workers are forked, so `task` may be any closure."""
    global _task
    _task, listed = task, list(items)
    with multiprocessing.get_context("fork").Pool(len(os.sched_getaffinity(0))) as pool:
        return pool.map(_run, listed, chunksize=1 + len(listed) // 200)


def remembered(name: str, inputs: Any, make: Callable[[], Result]) -> Result:
    """The result of an earlier run with the same inputs, if there was one."""
    digest = hashlib.sha256(repr(inputs).encode()).hexdigest()[:16]
    path = Path(os.environ["KBPROP_CACHE"], f"{name}-{digest}.pickle")
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_suffix(".new")
        unfinished.write_bytes(pickle.dumps(make()))
        unfinished.replace(path)
    result: Result = pickle.loads(path.read_bytes())
    return result

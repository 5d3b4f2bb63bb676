"""setuptools' own backend. pip takes it from Debian's wheels where they are, and then needs no index."""

from importlib import import_module
from pathlib import Path
from typing import Any


def __getattr__(hook: str) -> Any:
    if hook.startswith("get_requires_for_build_"):
        wheels = {path.name.split("-")[0]: path for path in Path("/usr/share/python-wheels").glob("*.whl")}
        return lambda config_settings=None: [f"{name} @ {wheels[name].as_uri()}" if name in wheels else name
                                             for name in ("setuptools", "wheel")]
    if hook.startswith(("build_", "prepare_")):  # pip looks for these before it has installed setuptools.
        return lambda *args, **kwargs: getattr(import_module("setuptools.build_meta"), hook)(*args, **kwargs)
    raise AttributeError(hook)

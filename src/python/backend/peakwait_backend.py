"""Builds the wheel and the source distribution, as PEP 517 and PEP 660 ask, with the standard library alone.

So pip needs no index. The wheel carries the command that `./run` builds, and a checkout is compiled once.

Usage, for the source distribution: peakwait_backend.py FOLDER
"""

import base64
import hashlib
import io
import os
import re
import stat
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PYTHON = ROOT / "src/python"
COMMAND = "peakwait/bin/peakwait"
VERSION = re.findall(r"project\(peakwait VERSION ([0-9.]+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))[0]
NAME = f"peakwait-{VERSION}"
METADATA = f"""\
Metadata-Version: 2.2
Name: peakwait
Version: {VERSION}
Summary: Chakraborty and Devanur's online multi-unit auction, and an auditor of truthfulness
Requires-Python: >=3.10
""".encode()


def files_in(folder: Path, base: Path) -> dict[str, bytes]:
    found = {path.relative_to(base): path for path in sorted(folder.rglob("*")) if path.is_file()}
    return {name.as_posix(): path.read_bytes() for name, path in found.items()
            if not any(part.startswith((".", "__pycache__")) for part in name.parts)}


def built_command() -> bytes:
    # pip's PYTHONPATH would break a CMake or Ninja that is itself a Python package.
    settings = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    settings["PEAKWAIT_NO_INSTALL"] = "1"  # Nobody expects pip to change the system.
    if subprocess.run(["bash", str(ROOT / "run"), "--version"], env=settings).returncode != 0:
        sys.exit("peakwait: the command could not be built, for the reason above")
    return (ROOT / "build/peakwait").read_bytes()


def record_of(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(content)}\n"


def write_wheel(folder: str, payload: dict[str, bytes]) -> str:
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"{NAME}.dist-info"
    layout = f"Wheel-Version: 1.0\nGenerator: peakwait\nRoot-Is-Purelib: false\nTag: {tag}\n"
    files = {**payload, f"{info}/METADATA": METADATA, f"{info}/WHEEL": layout.encode(),
             f"{info}/entry_points.txt": b"[console_scripts]\npeakwait = peakwait.__main__:main\n"}
    records = "".join(record_of(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{records}{info}/RECORD,,\n".encode()
    path = Path(folder, f"{NAME}-{tag}.whl")
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | (0o755 if name == COMMAND else 0o644)) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path.name


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: str | None = None) -> str:
    return write_wheel(wheel_directory, {**files_in(PYTHON / "peakwait", PYTHON), COMMAND: built_command()})


def build_editable(wheel_directory: str, config_settings: object = None,
                   metadata_directory: str | None = None) -> str:
    built_command()  # The package finds it in the checkout.
    return write_wheel(wheel_directory, {"peakwait.pth": os.fsencode(PYTHON) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """It is laid out as the checkout is, with a pyproject.toml at the top as well."""
    files = {name: (ROOT / name).read_bytes() for name in ("CMakeLists.txt", "README.md", "run")}
    files |= files_in(ROOT / "src", ROOT) | files_in(ROOT / "spec", ROOT)
    project = files["src/python/pyproject.toml"].replace(b'["backend"]', b'["src/python/backend"]')
    files |= {"pyproject.toml": project, "PKG-INFO": METADATA}
    path = Path(sdist_directory, f"{NAME}.tar.gz")
    path.parent.mkdir(parents=True, exist_ok=True)
    changed = int(max((ROOT / name).stat().st_mtime for name in files if (ROOT / name).exists()))
    with tarfile.open(path, "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{NAME}/{name}")
            entry.size, entry.mtime, entry.mode = len(content), changed, 0o755 if name == "run" else 0o644
            archive.addfile(entry, io.BytesIO(content))
    return path.name


if __name__ == "__main__":
    print(build_sdist(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__))

"""Puts the library into a wheel, and the crate into a source archive.

IDEALIFT_LIBRARY names a shared library that is already built. Without it, Cargo builds one.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

LICENCES = ["LICENSE-APACHE", "LICENSE-MIT"]
# Cargo wants the source of every target that the manifest names, built or not.
CRATE_FILES = ["Cargo.toml", "Cargo.lock", "build.rs", "README.md", "src", "benches", "tests/cli"]
PAGE = "docs/python.md"
SUFFIX = {"darwin": ".dylib", "win32": ".dll"}.get(sys.platform, ".so")


def crate_of(package: str) -> Path:
    """The crate's folder: inside a source archive, and above the package in the repository."""
    inside = Path(package, "crate")
    return inside if inside.is_dir() else Path(package).parents[1]


def build_library(crate: Path) -> Path:
    """Builds the shared library alone, and gives its path."""
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise RuntimeError("idealift is built from source by Rust's cargo, which was not found")
    command = [cargo, "rustc", "--lib", "--crate-type=cdylib", "--release", "--locked"]
    command += ["--no-default-features", "--message-format=json-render-diagnostics"]
    defaults = {"CARGO_PROFILE_RELEASE_DEBUG": "false", "CARGO_PROFILE_RELEASE_STRIP": "debuginfo"}
    output = subprocess.check_output(command, cwd=crate, env=defaults | dict(os.environ))
    messages = [json.loads(line) for line in output.splitlines()]
    built = [m["filenames"] for m in messages if "cdylib" in m.get("target", {}).get("kind", [])]
    return next(Path(name) for name in built[-1] if name.endswith(SUFFIX))


class Metadata(MetadataHookInterface):
    """The version and the description."""

    def update(self, metadata: dict[str, Any]) -> None:
        """Reads them from the crate."""
        crate = crate_of(self.root)
        manifest = (crate / "Cargo.toml").read_text("utf-8")
        metadata["version"] = re.findall(r'^version = "(.*)"', manifest, re.MULTILINE)[0]
        page = (crate / PAGE).read_text("utf-8")
        metadata["readme"] = {"content-type": "text/markdown", "text": page}


class Build(BuildHookInterface):  # type: ignore[type-arg]
    """The files that come from outside the package's folder."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Adds them to the archive that is being built."""
        crate, included = crate_of(self.root), build_data["force_include"]
        if self.target_name == "sdist":
            for name in [*CRATE_FILES, *LICENCES, PAGE]:
                included[str(crate / name)] = f"crate/{name}"
            return
        given = os.environ.get("IDEALIFT_LIBRARY")
        library = Path(given).resolve(strict=True) if given else build_library(crate)
        name = f"idealift/_native/libidealift{SUFFIX}"
        if version == "editable":
            Path(self.root, "src", name).parent.mkdir(exist_ok=True)
            shutil.copy(library, Path(self.root, "src", name))
        else:
            included[str(library)] = name
        for licence in LICENCES:
            build_data["extra_metadata"][str(crate / licence)] = licence
        # The library does not link to Python, so one wheel serves every version.
        build_data["tag"] = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
        build_data["pure_python"] = False

# SPDX-License-Identifier: GPL-2.0-or-later
"""Have pip build the Python package's extension with bindings/CMakeLists.txt."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup  # type: ignore
from setuptools.command.build_ext import build_ext  # type: ignore

ROOT = Path(__file__).resolve().parent

# What a source distribution must hold.
SOURCES = ["CMakeLists.txt", "bindings/CMakeLists.txt", "bindings/**/*.cc", "bindings/**/*.h",
           "model/solver/*", "model/wiretap-matrices.*"]


class BuildWithCMake(build_ext):  # type: ignore
    """Builds where utils/mex does, so that the two compile the solver once."""

    def build_extension(self, extension: Extension) -> None:
        if not shutil.which("cmake"):
            sys.exit("wiretap needs CMake to build (Debian: cmake)")
        folder = Path(os.environ.get("WIRETAP_BUILD_DIR") or ROOT / "build") / "bindings"
        if shutil.which("ninja"):
            os.environ.setdefault("CMAKE_GENERATOR", "Ninja")
        os.environ.setdefault("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count() or 1))
        # -U forgets the interpreter of an earlier build.
        options = ["-U*Python_*", f"-DPython_EXECUTABLE={sys.executable}", "-DWIRETAP_FOR=Python"]
        options += os.environ.get("WIRETAP_CMAKE_OPTIONS", "").split()
        subprocess.run(["cmake", "-S", ROOT / "bindings", "-B", folder, *options], check=True)
        subprocess.run(["cmake", "--build", folder], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "_core.so", target)


sources = sorted(str(path.relative_to(ROOT)) for pattern in SOURCES for path in ROOT.glob(pattern))
project = (ROOT / "CMakeLists.txt").read_text("utf-8")
setup(
    version=re.findall(r"project\(wiretap VERSION ([0-9.]+)", project)[0],
    ext_modules=[Extension("wiretap._core", sources)],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": "build/python"}},
)

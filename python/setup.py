"""Installs the one file as a package, since only a package can say that it has type hints."""

from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildPackage(build_py):
    def run(self):
        package = Path(self.build_lib, "ctorlang")
        package.mkdir(parents=True, exist_ok=True)
        self.copy_file("ctorlang.py", str(package / "__init__.py"))
        (package / "py.typed").touch()


setup(cmdclass={"build_py": BuildPackage})

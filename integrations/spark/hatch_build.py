"""Bundles the JavaScript that the wheel carries."""

import shutil
import subprocess
from pathlib import Path

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BundleHook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, object]) -> None:
        clone = Path(self.root).parents[1]
        npm, node = shutil.which("npm"), shutil.which("node")
        if npm is None or node is None:
            raise RuntimeError("Building the wheel needs Node 20 or later, with npm, on the PATH")
        # Installing builds too.
        build = ["run", "build"] if (clone / "node_modules").exists() else ["ci", "--include=dev"]
        subprocess.run([npm, *build], cwd=clone, check=True)
        subprocess.run([node, "worker/bundle.mjs"], cwd=self.root, check=True)

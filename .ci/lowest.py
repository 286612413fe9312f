"""Prints, for a Cargo.toml, dependencies that pin all of the library's to their lower bounds."""

import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def lower_bounds() -> dict[str, str]:
    bounds: dict[str, str] = {}
    for crate in ("pratt-core", "pratt-macros"):
        manifest = tomllib.loads((ROOT / crate / "Cargo.toml").read_text())
        for name, entry in manifest["dependencies"].items():
            if name.startswith("pratt-"):
                continue
            version = entry if isinstance(entry, str) else entry["version"]
            version += ".0" * (2 - version.count("."))
            if bounds.setdefault(name, version) != version:
                sys.exit(f"the crates give {name} different lower bounds")
    return bounds


if __name__ == "__main__":
    for name, version in lower_bounds().items():
        print(f'{name} = {{ version = "={version}", default-features = false }}')

"""`python -m tests.benchmarks [SECTION...]` prints each section's figures as Markdown."""

import argparse
import os
import platform
import subprocess
import sys

SECTIONS = (
    "simplex",
    "horizon",
    "beyond",
    "first_solve",
    "methods",
    "edits",
    "digits",
    "cancel",
    "segments",
    "analysis",
    "files",
    "layout",
    "window",
    "repaint",
    "plan_window",
)


def main():
    parser = argparse.ArgumentParser("python -m tests.benchmarks", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    chosen = parser.parse_args().sections or SECTIONS
    if unknown := set(chosen) - set(SECTIONS):
        parser.error(f"no section {min(unknown)}; there are {', '.join(SECTIONS)}")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    failed = []
    for section in chosen:
        print(f"\n## {section}", flush=True)
        # A process each, so that no section inherits another's memory or Qt application.
        script = f"from tests.benchmarks.{section} import run; run()"
        if subprocess.run([sys.executable, "-c", script]).returncode:
            failed.append(section)
    sys.exit(f"failed: {', '.join(failed)}" if failed else 0)


if __name__ == "__main__":
    main()

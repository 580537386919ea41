"""What `hydrospindle report` and `hydrospindle view` run."""
import importlib.util
import os
import shutil
import sys

LIBRARIES = ("numpy", "h5py", "matplotlib")


def turn_to_other_python(missing: list[str]) -> int:
    """The system's Python is tried first. On a cluster, the libraries are with the one on the PATH."""
    other = shutil.which("python3")
    if other and not os.environ.get("HYDROSPINDLE_PYTHON"):
        os.execve(other, [other, "-B", *sys.argv], {**os.environ, "HYDROSPINDLE_PYTHON": other})
    print(f"hydrospindle: {sys.executable} lacks {' and '.join(missing)}; on Debian install "
          f"{' '.join('python3-' + name for name in missing)}, or set HYDROSPINDLE_PYTHON to a Python that has them",
          file=sys.stderr)
    return 1


def main() -> int:
    missing = [name for name in LIBRARIES if importlib.util.find_spec(name) is None]
    if missing:
        return turn_to_other_python(missing)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from hydrospindle import command
    return command.obey(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())

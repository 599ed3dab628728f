"""The peers: their packages, their drivers, and the methods that are timed."""

from dataclasses import dataclass

CONDA_PACKAGES = ("libflint>=3", "suitesparse>=7.8", "openblas>=0.3.28")
DEBIAN_PACKAGES = (
    "liblinbox-dev", "libiml-dev", "libqsopt-ex-dev", "libntl-dev", "libmpfr-dev", "libpari-dev",
    "libm4ri-dev", "python3-gudhi",
)


@dataclass(frozen=True)
class Driver:
    """A program built from peers/NAME.cc."""

    name: str
    libraries: tuple[str, ...] = ()  # Looked up in the conda environment, then in Debian's.
    conda_headers: bool = False
    flags: tuple[str, ...] = ("-O2",)
    is_script: bool = False  # Then it is peers/NAME.py, and runs as it is.


@dataclass(frozen=True)
class Peer:
    """One method of one library."""

    name: str
    driver: Driver
    method: str = "default"
    dense_bytes: int = 0  # Peak memory over n^2 on small entries, or 0 for a sparse method.


_GMP = ("gmpxx", "gmp")
FLINT = Driver("flint", ("flint", *_GMP), conda_headers=True)
SPEX = Driver("spex", ("spex", "mpfr", *_GMP), conda_headers=True)
QSOPT = Driver("qsopt", ("qsopt_ex", *_GMP))
# OpenBLAS comes first, so that its symbols win over the BLAS that Debian's library names.
IML = Driver("iml", ("openblas", "iml", *_GMP))
# LinBox is templates, and chooses its SIMD kernels when it is compiled.
LINBOX = Driver(
    "linbox",
    ("openblas", "linbox-1.7.0", "ntl", "givaro", *_GMP),
    flags=("-O3", "-march=native", "-DNDEBUG", "-DDISABLE_COMMENTATOR"),
)

PEERS = (
    Peer("flint", FLINT, dense_bytes=40),
    Peer("linbox-dense", LINBOX, "dense", dense_bytes=160),
    Peer("linbox-sparse", LINBOX, "sparse"),
    Peer("iml", IML, dense_bytes=40),
    Peer("spex-lu", SPEX, "lu"),
    Peer("spex-ldl", SPEX, "ldl"),
    Peer("qsopt", QSOPT),
    Peer("qsopt-sparse", QSOPT, "sparse"),
)

"""API documentation for Sphinx from source code, without importing or running it."""

__version__ = "0.1.0"
__version_info__ = tuple(int(part) for part in __version__.split("."))

from autoapi.extension import setup

__all__ = ["__version__", "__version_info__", "setup"]

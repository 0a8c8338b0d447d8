"""Warnings that `suppress_warnings` can name, as `autoapi` or `autoapi.<subtype>`."""

from __future__ import annotations

from sphinx.util import logging

logger = logging.getLogger("autoapi")


def warn(subtype: str, message: str, location: str | tuple[str, int] | None = None) -> None:
    logger.warning("%s", message, type="autoapi", subtype=subtype, location=location)

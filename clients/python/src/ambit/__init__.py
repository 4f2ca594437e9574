"""A client for Ambit, the extended-object tracker."""

from ambit._client import Client, Tracker
from ambit._errors import AmbitError, AmbitWarning
from ambit._rows import Update, rows

__all__ = ["AmbitError", "AmbitWarning", "Client", "Tracker", "Update", "rows"]

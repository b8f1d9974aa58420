"""From a table of case counts to a fitted epidemic model, a forecast and a report.

Each command of the kermack program is a function here, and each option an argument:

    result = kermack.report(frame, disease="covid-19", population=6.7e6)
    result.headline.rt
"""
from importlib.metadata import version as _version

from ._commands import *  # noqa: F401, F403
from ._results import Estimate as Estimate  # noqa: F401
from ._results import InputError as InputError  # noqa: F401
from ._results import KermackError as KermackError  # noqa: F401
from ._results import KermackWarning as KermackWarning  # noqa: F401
from ._results import Record as Record  # noqa: F401
from ._results import Result as Result  # noqa: F401

__version__ = _version("kermack")

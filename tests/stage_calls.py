"""What an algorithm hands to a stage, without the cost of running the stage."""

from unittest.mock import patch

from gake.core.errors import CancelledError
from support import Log, run


class Warnings(Log):
    """Only what is warned of."""

    def pushInfo(self, text):
        pass

    def pushWarning(self, text):
        self.lines.append(text)


def replaced(function, **behaviour):
    """`function` is named as the module of processing_provider/ that calls it knows it."""
    return patch(f"gake.processing_provider.{function}", **behaviour)


def handed_to(function, algorithm, log=None, **parameters):
    """The arguments of the first call, at which the run stops."""
    with replaced(function, side_effect=CancelledError) as stage:
        run(algorithm, log, **parameters)
    return stage.call_args.args

"""Files from a web server, which may be busy: it is waited for, within bounds."""

from __future__ import annotations

import math
import re
from datetime import datetime, timezone
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from time import sleep
from typing import Any, Callable

from qgis.core import QgsBlockingNetworkRequest, QgsFeedback
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from ...core.errors import CancelledError
from ...core.progress import Log
from ..errors import UserError
from ..i18n import tr

_PAUSES = (1, 2, 4, 8, 16)  # s, between the tries for one file
_MOST_TIMEOUTS = 3  # each has already taken QGIS's time-out, a minute as a rule
_LONGEST_PAUSE, _ALL_PAUSES = 120, 600  # s
_STEPS = 10  # looks at the cancel button in a second
_BUSY = {408, 425, 429, *range(500, 600)} - {501, 505, 511}
_Error = QNetworkReply.NetworkError
_DROPPED = (_Error.RemoteHostClosedError, _Error.ProxyConnectionClosedError)


class Server:
    def __init__(self, base: str, feedback: QgsFeedback, log: Log) -> None:
        self._base, self._feedback, self._log = base, feedback, log
        self._waited, self._has_answered = 0, False

    def get(self, url: str, is_cut_short: Callable[[bytes], bool]) -> bytes | None:
        """None only where the server says that it has no such file."""
        tries = timeouts = 0
        while True:
            request = QgsBlockingNetworkRequest()
            failed = request.get(QNetworkRequest(QUrl(url)), tries > 0, self._feedback)
            self._stop_if_cancelled()
            reply, tries = request.reply(), tries + 1
            status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute) or 0
            self._has_answered |= bool(status) or reply.error() in _DROPPED
            if status == HTTPStatus.NOT_FOUND:
                return None
            is_whole = failed == QgsBlockingNetworkRequest.ErrorCode.NoError
            if is_whole and not is_cut_short(data := bytes(reply.content())):
                return data
            timeouts += failed == QgsBlockingNetworkRequest.ErrorCode.TimeoutError
            reason = tr("the file is cut short") if is_whole else request.errorMessage()
            if status >= HTTPStatus.BAD_REQUEST:
                may_pass, reason = status in _BUSY, f"HTTP {status}"
            elif timeouts:
                may_pass = timeouts < _MOST_TIMEOUTS
            else:  # whoever is offline should hear so at once
                may_pass = self._has_answered or tries == 1
            if not may_pass or tries > len(_PAUSES):
                raise self._failure(url, status, reason, tries)
            self._wait(max(_PAUSES[tries - 1], _asked_pause(reply)), reason)

    def _wait(self, seconds: int, reason: str) -> None:
        if seconds > _LONGEST_PAUSE or self._waited + seconds > _ALL_PAUSES:
            message = tr(
                "{url} is too busy to wait for ({reason}). Try again in {minutes:,} min or later."
            )
            minutes = math.ceil(seconds / 60)
            raise UserError(message.format(url=self._base, reason=reason, minutes=minutes))
        self._waited += seconds
        message = tr("A request failed ({reason}). Trying again in {seconds} s.")
        self._log.say(message.format(reason=reason, seconds=seconds))
        for _ in range(seconds * _STEPS):
            sleep(1 / _STEPS)
            self._stop_if_cancelled()

    def _stop_if_cancelled(self) -> None:
        if self._feedback.isCanceled():
            raise CancelledError

    def _failure(self, url: str, status: int, reason: str, tries: int) -> UserError:
        if status in _BUSY or (status < HTTPStatus.BAD_REQUEST and self._has_answered):
            message = tr("{url} did not arrive in {tries} tries ({reason}). Try again later.")
        elif status >= HTTPStatus.BAD_REQUEST and status not in (407, 511):
            message = tr(
                "The server refuses {url} ({reason}). Check the address, and whether your network "
                "allows it. Files downloaded elsewhere can be read with “importdem”."
            )
        else:
            url = self._base
            message = tr(
                "Cannot reach {url}: {reason}. You may be offline; or set your proxy in QGIS under "
                "Settings, Options, Network. Files downloaded elsewhere can be read with "
                "“importdem”."
            )
        return UserError(message.format(url=url, reason=reason, tries=tries))


def _asked_pause(reply: Any) -> int:
    """Retry-After, in seconds. A date counts from the server's clock, since ours may be off."""
    headers = {
        bytes(name).lower(): bytes(reply.rawHeader(name)).decode("latin-1").strip()
        for name in reply.rawHeaderList()
    }
    asked, now = headers.get(b"retry-after", ""), headers.get(b"date", "")
    if re.fullmatch(r"[0-9]{1,18}(\.[0-9]*)?", asked):
        return math.ceil(float(asked))
    until, since = _date(asked), _date(now) or datetime.now(timezone.utc)
    return math.ceil((until - since).total_seconds()) if until else 0


def _date(text: str) -> datetime | None:
    try:
        date = parsedate_to_datetime(text)
    except (TypeError, ValueError, OverflowError):
        return None
    return date if date.tzinfo else date.replace(tzinfo=timezone.utc)

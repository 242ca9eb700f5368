"""Spares dbt some work that changes no result."""

from functools import cache
from typing import Any

from dbt_common.events.base_types import EventLevel
from dbt_common.events.event_manager import EventManager


@cache
def drop_debug_events() -> None:
    """dbt serialises each one, only to find that no log wants it."""
    fire = EventManager.fire_event

    def unless_debug(manager: EventManager, event: Any, level: Any = None, *arguments: Any, **options: Any) -> None:
        if (level or event.level_tag()) != EventLevel.DEBUG:
            fire(manager, event, level, *arguments, **options)

    EventManager.fire_event = unless_debug  # type: ignore[method-assign, assignment]

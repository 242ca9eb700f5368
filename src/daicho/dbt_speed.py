"""Spares dbt some work that changes no result."""

from functools import cache
from typing import Any

from dbt_common.events.base_types import BaseEvent, DebugLevel, EventLevel
from dbt_common.events.event_manager import EventManager


@cache
def drop_debug_events() -> None:
    """dbt serialises each one, only to find that no log wants it. This leaves it unbuilt unless something reads it."""
    fire = EventManager.fire_event

    def postpone(event: BaseEvent, *arguments: Any, **fields: Any) -> None:
        vars(event)["postponed"] = arguments, fields

    def build_and_get(event: BaseEvent, name: str) -> Any:
        if postponed := vars(event).pop("postponed", None):
            BaseEvent.__init__(event, *postponed[0], **postponed[1])
        return BaseEvent.__getattr__(event, name)

    def unless_debug(manager: EventManager, event: Any, level: Any = None, *arguments: Any, **options: Any) -> None:
        if (level or event.level_tag()) != EventLevel.DEBUG:
            fire(manager, event, level, *arguments, **options)

    for owner, name, method in (
        (EventManager, "fire_event", unless_debug),
        (DebugLevel, "__init__", postpone),
        (DebugLevel, "__getattr__", build_and_get),
    ):
        setattr(owner, name, method)

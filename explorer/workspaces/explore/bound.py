"""Controls bound to fields of the settings."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ....algorithms.attributes import number_text
from ....algorithms.errors import InputError
from ....algorithms.options import Option
from ...app.store import Store
from ...model.links import overlay
from ...model.validation import with_options
from ...render.elements import Element
from ...ui import controls
from ...ui.options import option_controls


@dataclass(frozen=True)
class Bound:
    store: Store

    def select(self, label: str, name: str, options: Mapping[str, str], tip: str = "") -> Element:
        return controls.select(label, self._get(name), options, self.store.setter(name), tip)

    def segments(self, label: str, name: str, options: Mapping[str, str], tip: str = "") -> Element:
        change = self.store.setter(name)
        return controls.inline_segments(label, self._get(name), options, change, tip)

    def switch(self, label: str, name: str, tip: str = "") -> Element:
        return controls.switch(label, self._get(name), self.store.setter(name), tip)

    def slider(
        self, label: str, name: str, span: tuple[float, float], step: float, tip: str = ""
    ) -> Element:
        return controls.slider(label, self._get(name), span, step, self.dragger(name), tip)

    def dragger(self, name: str) -> Callable[[float, bool], None]:
        """Sets a number, which is checked as it would be in a link, since it may be typed."""

        def drag(value: float, final: bool) -> None:
            settings, problems = overlay(self.store.settings, {name: number_text(value)})
            if problems:
                raise InputError(problems[0])
            self.store.edit(settings, name, final)

        return drag

    def generator_options(self, declared: tuple[Option, ...]) -> list[Element]:
        def change(name: str, value: object, final: bool) -> None:
            changed = with_options(self.store.settings, "generator", {name: value})
            self.store.edit(changed, f"generator.{name}", final)

        return option_controls(declared, dict(self._get("generator_options")), change)

    def _get(self, name: str) -> Any:
        return self.store.settings.get(name)

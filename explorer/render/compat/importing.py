"""A quicker import of Bokeh, for a process in which nobody reads its help."""

from bokeh.model import Model


def skip_signatures() -> None:
    """Leave Bokeh's models without the signatures that it works out for `help`, one by one."""
    if "__init_subclass__" in vars(Model):
        delattr(Model, "__init_subclass__")

"""Each test is named for a private part that compat/ uses, and fails if an upgrade changes it."""

import asyncio
import inspect
import json
from types import SimpleNamespace
from unittest.mock import AsyncMock, Mock

import numpy as np
import panel as pn
import pytest
from bokeh.core.serialization import Serialized
from bokeh.document import Document
from bokeh.model import Model
from bokeh.models import ColumnDataSource, Range1d
from bokeh.server.connection import ServerConnection
from bokeh.server.session import ServerSession
from bokeh.server.views.ws import WSHandler
from panel.io.state import state
from panel.models.esm import DataEvent

from coterie.explorer.render.compat.batching import one_message, one_walk
from coterie.explorer.render.compat.comms import apply_events_singly, one_comm_message
from coterie.explorer.render.compat.component import MessagingComponent
from coterie.explorer.render.compat.viewable import PerDisplayViewable
from coterie.explorer.render.compat.websocket import FilteringSocket


def holding(*models):
    document = Document()
    for model in models:
        document.add_root(model)
    document.to_json()
    return document


def test_bokeh_callbacks_held_events():
    document, heard = holding(window := Range1d()), []
    document.on_change(lambda event: heard.append(event))
    with one_message(document):
        window.end = 5
        assert [event.attr for event in document.callbacks._held_events] == ["end"]
    assert heard == []


def test_bokeh_session_subscribed_connections_pending_writes_and_connection_socket():
    source, window = ColumnDataSource({"x": np.zeros(2)}), Range1d()
    document, socket = holding(source, window), Mock(send_message=AsyncMock())

    def change():
        with one_message(document):
            source.data = {"x": np.ones(2)}
            window.end = 5

    async def serve():
        session = ServerSession("id", document, io_loop=Mock())
        document._session_context = lambda: SimpleNamespace(session=session)
        ServerConnection(Mock(), socket, Mock(), session)
        await session.with_document_locked(change)

    asyncio.run(serve())
    socket.send_message.assert_awaited_once()
    first, second = json.loads(socket.send_message.call_args.args[0].content_json)["events"]
    assert (first["attr"], first["new"]) == ("end", 5)
    assert second["data"]["entries"] == [["x", [1, 1]]]


def test_bokeh_models_invalidate():
    document, added = holding(window := Range1d()), Range1d()
    with one_walk(document):
        window.tags = [added]
        assert added.id not in document.models
    assert added.id in document.models


def test_bokeh_document_apply_json_patch():
    document, ends = holding(window := Range1d()), []
    window.on_change("end", lambda attr, old, new: ends.append(new))
    apply_events_singly(document)
    change = {"kind": "ModelChanged", "model": window.ref, "attr": "end"}
    document.hold("combine")
    document.apply_json_patch(Serialized({"events": [change | {"new": n} for n in (2, 3)]}))
    assert ends == [2, 3]


class Socket(FilteringSocket):
    def __init__(self):
        self.receiver = Mock(consume=AsyncMock(side_effect=lambda fragment: fragment))
        self.handler = Mock(handle=AsyncMock(return_value=None))
        self.connection, self.close = Mock(), Mock()

    def admit(self, message):
        return message == "wanted"


def test_bokeh_websocket_handle():
    socket = Socket()
    for message in ("unwanted", "wanted"):
        asyncio.run(socket.on_message(message))
    assert [call.args[0] for call in socket.handler.handle.call_args_list] == ["wanted"]


def test_bokeh_websocket_receive():
    socket = Socket()
    assert inspect.iscoroutinefunction(WSHandler._receive)
    asyncio.run(socket.on_message(b"binary"))
    assert not socket.receiver.consume.called
    assert socket.close.call_args.args[0] == 1003


class Echo(MessagingComponent):
    script = "export function render() {}"
    style_sheets = (".echo { color: red }",)

    def receive(self, message):
        self.send((message, state.curdoc))


@pytest.fixture
def echo():
    component, document = Echo(), Document()
    document.add_root(root := component.get_root(document))
    yield component, root
    component._cleanup(root)


def test_panel_component_esm(echo):
    assert echo[1].esm == Echo.script


def test_panel_component_stylesheets(echo):
    assert Echo.style_sheets[0] in echo[1].stylesheets


def test_panel_component_render_policy(echo):
    assert echo[1].render_policy == "manual"


def test_panel_component_models(echo):
    assert echo[0].bokeh_models == [echo[1]]


def test_panel_component_send_msg(echo):
    component, model = echo
    events = []
    model.document.on_change(lambda event: events.append(event))
    component.send("hello")
    assert [event.msg_data.data for event in events] == ["hello"]


def test_panel_component_server_event(echo):
    component, model = echo
    component.send = Mock()
    model._trigger_event(DataEvent(model, data="hello"))
    component.send.assert_called_once_with(("hello", model.document))


def test_panel_component_handle_msg():
    component, document = Echo(), Document()
    component.send = Mock()
    document.add_root(model := component.get_root(document, comm=Mock()))
    model._trigger_event(DataEvent(model, data="hello"))
    assert component.send.call_args.args[0][0] == "hello"
    component._cleanup(model)


def test_panel_state_hold():
    document, comm, pane = Document(), Mock(), pn.pane.Str("before")
    document.add_root(root := pane.get_root(document, comm))
    with one_comm_message(document, comm):
        pane.object = "after"
        assert not comm.send.called
    assert "after" in str(comm.send.call_args_list)
    assert not state._hold
    pane._cleanup(root)


class Greeting(PerDisplayViewable):
    def _new_display(self, document, comm):
        self.content, self.close = pn.pane.Str("hello"), Mock()
        return self.content, self.close


def test_panel_viewable_get_model():
    assert "hello" in Greeting().get_root(Document()).text


def test_panel_viewable_cleanup():
    column = pn.Column(greeting := Greeting())
    column.get_root(Document())
    assert not greeting.close.called
    column.clear()
    greeting.close.assert_called_once()
    assert greeting.content._models == {}


def test_panel_get_properties_and_render_esm_give_the_script_as_a_bundle():
    class Greeting(MessagingComponent):
        script = "  export function render() {}"

    model = Greeting().get_root(Document())
    assert model.bundle and model.esm == Greeting.script


def test_bokeh_model_init_subclass_makes_only_signatures_and_examples():
    code = Model.__init_subclass__.__func__.__code__
    assert set(code.co_names) - {"super", "str"} == {
        *("__init_subclass__", "__module__", "startswith", "__dict__", "__init__"),
        *("parameters", "Signature", "__signature__", "process_example"),
    }

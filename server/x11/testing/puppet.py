"""An X11 client that does as it is told: each line of input is Python, and each line of output its value as JSON."""
import ast
import json
import sys

from Xlib import X, display
from Xlib.protocol import event

d = display.Display()
d.set_error_handler(lambda *_: None)
root = d.screen().root
atom = d.intern_atom
seen = []


def window(id):
    return d.create_resource_object('window', id)


def put(id, name, value, type=None):
    """Sets a property to text, bytes, or a list of numbers and atom names."""
    if isinstance(value, list):
        type = type or ('ATOM' if any(isinstance(it, str) for it in value) else 'CARDINAL')
        words = [atom(it) if isinstance(it, str) else it & 0xFFFFFFFF for it in value]
        window(id).change_property(atom(name), atom(type), 32, words)
    else:
        data = value.encode() if isinstance(value, str) else value
        window(id).change_property(atom(name), atom(type or 'UTF8_STRING'), 8, data)


def create(properties, x=0, y=0, width=200, height=100, popup=False, mapped=True):
    mask = X.StructureNotifyMask | X.ButtonPressMask | X.KeyPressMask | X.PropertyChangeMask
    made = root.create_window(x, y, width, height, 0, X.CopyFromParent, background_pixel=0x336699,
                              override_redirect=popup, event_mask=mask)
    for name, value in properties.items():
        put(made.id, name, value)
    if mapped:
        made.map()
    return made.id


def tell(id, name, data):
    """Sends a client message to the window manager."""
    if isinstance(data, list):
        data = (32, [atom(it) if isinstance(it, str) else it & 0xFFFFFFFF for it in data] + [0] * (5 - len(data)))
    mask = X.PropertyChangeMask if name.startswith('_NET_STARTUP') else X.SubstructureRedirectMask | X.SubstructureNotifyMask
    root.send_event(event.ClientMessage(window=id, client_type=atom(name), data=data), event_mask=mask)


def announce(id, text):
    """Sends a startup notification."""
    data = text.encode() + b'\0'
    for start in range(0, len(data), 20):
        tell(id, '_NET_STARTUP_INFO' if start else '_NET_STARTUP_INFO_BEGIN', (8, data[start:start + 20].ljust(20, b'\0')))


def events(kind):
    d.sync()
    while d.pending_events():
        seen.append(d.next_event())
    return [it for it in seen if type(it).__name__ == kind]


def protocols():
    """The WM_PROTOCOLS messages so far, each as its window, its name and its time."""
    return [[it.window.id, d.get_atom_name(it.data[1][0]), it.data[1][1]]
            for it in events('ClientMessage') if it.client_type == atom('WM_PROTOCOLS')]


def messages(*names):
    """The client messages of these types so far, each as its name and its data."""
    found = [[d.get_atom_name(it.client_type), *it.data[1]] for it in events('ClientMessage')]
    return [it for it in found if it[0] in names]


def send(id, name, data):
    """Sends a client message to the client that made a window."""
    data = [atom(it) if isinstance(it, str) else it for it in data] + [0] * (5 - len(data))
    window(id).send_event(event.ClientMessage(window=id, client_type=atom(name), data=(32, data)))


def ask(selection, target, properties={}):
    """Asks for a conversion into the property ANSWER, and gives the window that has it."""
    requestor = create(properties, mapped=False)
    window(requestor).convert_selection(atom(selection), atom(target), atom('ANSWER'), X.CurrentTime)
    while not any(it.requestor.id == requestor for it in seen if it.type == X.SelectionNotify):
        seen.append(d.next_event())
    return requestor


def words(id, name):
    found = window(id).get_full_property(atom(name), X.AnyPropertyType)
    return list(found.value) if found else None


for line in sys.stdin:
    *statements, last = ast.parse(json.loads(line)).body
    exec(compile(ast.Module(statements, []), 'test', 'exec'))
    value = eval(compile(ast.Expression(last.value), 'test', 'eval'))
    d.sync()
    print(json.dumps(value, default=lambda _: None), flush=True)

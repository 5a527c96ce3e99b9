"""Drive a TypeScript library from Python, through ``ctorlang serve``.

    with ctorlang.connect("./signals.registry.mjs") as js:
        signal = js.create("Sample(Momentum(SMA, [200, 50], [0.4, 0.6]), $n)", n=900)
        signal.tick({"time": 0, "close": 101.5})

This one file needs only the standard library, and may be copied into a project.
"""

from __future__ import annotations

import base64
import codecs
import dataclasses
import datetime
import io
import json
import math
import os
import shutil
import subprocess
import sys
import threading
import traceback
import weakref
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import IO, Any, Dict, cast

__all__ = ["BridgeError", "Connection", "CtorError", "Function", "Object", "connect"]

Json = Dict[str, Any]

_SAFE = 2**53 - 1
_RESERVED = frozenset(("$type", "$name", "$map", "$handle"))
_FAULT = -32000
_BATCH_CALLS = 1000
_BATCH_BYTES = 2**20
_FORKED = """this connection belongs to the process that made it, not to a worker. Connect once in each worker:

    def start():
        global js
        js = ctorlang.connect("./registry.ts")

    with multiprocessing.Pool(initializer=start) as pool:
        ..."""
_dumps = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_loads = json.JSONDecoder().raw_decode


class BridgeError(Exception):
    """The server could not be started, has stopped, or refused a message."""


class CtorError(Exception):
    """A fault in a text or a call, or an exception in JavaScript."""

    def __init__(self, message: str, diagnostics: Sequence[Json] = ()) -> None:
        super().__init__(message)
        #: Each has a code, message, path, line, column and suggestions.
        self.diagnostics = list(diagnostics)
        #: After ``batch``: every call's result, or its exception.
        self.results: list[Any] = []


def _signature(of: Json) -> str:
    def param(slot: Json) -> str:
        default = f" = {slot['default']}" if "default" in slot else ""
        mark = "?" if slot.get("optional") and not default else ""
        return f"{'*' if slot.get('rest') else ''}{slot['name']}{mark}: {slot['type']['name']}{default}"

    return f"{of['name']}({', '.join(map(param, of['params']))}) -> {of['returns']['name']}"


def _documentation(signatures: Sequence[Json]) -> str:
    lines: list[str] = []
    for one in signatures:
        lines += [_signature(one), *(f"    {line}" for line in one.get("doc", "").splitlines())]
        lines += [f"    {slot['name']}: {slot['doc']}" for slot in one["params"] if "doc" in slot]
    return "\n".join(lines)


def _by_name(members: Iterable[Json]) -> dict[str, list[Json]]:
    groups: dict[str, list[Json]] = {}
    for member in members:
        groups.setdefault(member["name"], []).append(member)
    return groups


def _head(method: str, /, **params: Any) -> str:
    """The text of a request, from after its id up to its arguments."""
    return f',"method":"{method}","params":{_dumps(params)[:-1]},"args":'


class _Members:
    """What one type declares."""

    def __init__(self, description: Json) -> None:
        self.name: str = description.get("name", "object")
        self.doc = "\n\n".join(filter(None, [description.get("doc"), _documentation(description.get("constructors", []))]))
        self.fields = _by_name(description.get("fields", []))
        self.methods = _by_name(description.get("methods", []))
        self.statics = _by_name(description.get("statics", []))
        self.constants = {*_by_name(description.get("constants", [])), *_by_name(description.get("variants", []))}


class _Documented:
    """Lets ``__doc__`` come from reflection, when it is asked for."""

    def __get__(self, instance: Any, owner: Any) -> str:
        return "" if instance is None else instance._ctor_doc()


class Function:
    __doc__ = _Documented()  # pyright: ignore[reportAssignmentType]

    # A method, constructor or function. `owner` keeps a method's object alive.
    def __init__(self, connection: Connection, head: str, signatures: Sequence[Json], owner: object = None) -> None:
        self._ctor_connection = connection
        self._ctor_head = head
        self._ctor_signatures = signatures
        self._ctor_owner = owner

    def __call__(self, /, *args: Any, **named: Any) -> Any:
        connection = self._ctor_connection
        return connection._exchange(self._ctor_body(args, named))

    def __repr__(self) -> str:
        return f"<ctorlang function {' | '.join(map(_signature, self._ctor_signatures))}>"

    def _ctor_body(self, args: Sequence[Any], named: Mapping[str, Any] | None = None) -> str:
        encode = self._ctor_connection._encode
        tail = f',"named":{_dumps({name: encode(value) for name, value in named.items()})}' if named else ""
        # A plain number is written directly; starting the encoder would cost more than the rest of the call.
        items = [repr(item) if type(item) is float or type(item) is int else _dumps(item) for item in map(encode, args)]
        return f"{self._ctor_head}[{','.join(items)}]{tail}}}"

    def _ctor_doc(self) -> str:
        return _documentation(self._ctor_signatures)


class _Type(Function):
    __doc__ = _Documented()  # pyright: ignore[reportAssignmentType]

    def __init__(self, connection: Connection, description: Json) -> None:
        super().__init__(connection, _head("construct", type=description["name"]), description.get("constructors", []))
        self._ctor_members = _Members(description)

    def __getattr__(self, name: str) -> Any:
        members = self._ctor_members
        if name in members.statics:
            return Function(self._ctor_connection, _head("callStatic", type=members.name, method=name), members.statics[name])
        if name in members.constants:
            return self._ctor_connection.create(f"{members.name}::{name if name.isidentifier() else 'r#' + name}")
        raise AttributeError(f"{members.name} has no declared static function, constant or variant {name}")

    def __dir__(self) -> list[str]:
        return [*self._ctor_members.statics, *self._ctor_members.constants]

    def __repr__(self) -> str:
        return f"<ctorlang type {self._ctor_members.name}>"

    def _ctor_doc(self) -> str:
        return self._ctor_members.doc


class _Namespace:
    """The provider's types, functions and constants, as attributes. A qualified name may be shortened."""

    def __init__(self, connection: Connection, prefix: str = "") -> None:
        self._ctor_connection = connection
        self._ctor_prefix = prefix

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        connection, full = self._ctor_connection, self._ctor_prefix + name
        names = connection._names()
        found = [full] if full in names else [other for other in names if other.endswith(f".{full}")]
        if len(found) == 1:
            return names[found[0]]()
        if not found and any(f".{full}." in f".{other}" for other in names):
            return _Namespace(connection, f"{full}.")
        raise AttributeError(f"{full} could be {' or '.join(found)}" if found else f"{full} is not a known name")

    def __dir__(self) -> list[str]:
        prefix = self._ctor_prefix
        return list({name[len(prefix):].split(".")[0] for name in self._ctor_connection._names() if name.startswith(prefix)})


class Object:
    __doc__ = _Documented()  # pyright: ignore[reportAssignmentType]

    # An object that lives in the server. It is released when this proxy is collected.
    _ctor_connection: Connection
    _ctor_handle: int
    _ctor_type: str | None

    def __init__(self, connection: Connection, handle: int, type_name: str | None) -> None:
        vars(self).update(_ctor_connection=connection, _ctor_handle=handle, _ctor_type=type_name)

    def __getattr__(self, name: str) -> Any:
        connection = self._ctor_connection
        members = connection._members(self._ctor_type)
        if name in members.methods:
            head = f',"method":"call","params":{{"object":{self._ctor_handle},"method":{_dumps(name)},"args":'
            return Function(connection, head, members.methods[name], self)
        if name in members.fields:
            return connection.get(self, f"[{_dumps(name)}]")
        raise AttributeError(f"{members.name} has no declared field or method {name}")

    def __setattr__(self, name: str, value: Any) -> None:
        self._ctor_connection.set(self, f"[{_dumps(name)}]", value)

    def __dir__(self) -> list[str]:
        members = self._ctor_connection._members(self._ctor_type)
        return [*members.fields, *members.methods]

    def __repr__(self) -> str:
        try:
            return self._ctor_connection._request("display", {"object": self._ctor_handle})
        except (BridgeError, CtorError):
            return f"<ctorlang object {self._ctor_type} #{self._ctor_handle}>"

    def __reduce__(self) -> Any:
        raise TypeError("a ctorlang object lives in its server, and cannot be copied or pickled; use print and create")

    def _ctor_doc(self) -> str:
        return self._ctor_connection._members(self._ctor_type).doc


class _Reference(weakref.ref):  # pyright: ignore[reportMissingTypeArgument]
    """A weak reference to a proxy, which still knows the handle once the proxy is gone."""

    handle = 0


def _hashable(key: Any) -> Any:
    if isinstance(key, dict):
        return tuple((name, _hashable(part)) for name, part in cast(Json, key).items())
    return tuple(map(_hashable, cast("list[Any]", key))) if isinstance(key, list) else key


class Connection:
    """One server process. Threads may share it; their calls take turns."""

    def __init__(self, command: Sequence[str], cwd: str | os.PathLike[str] | None = None) -> None:
        self._lock = threading.RLock()
        self._serial = 0
        #: False from the start of an exchange to its end, and so after one that was interrupted.
        self._is_settled = True
        self._is_forked = False
        self._proxies: dict[int, _Reference] = {}
        # Collection can interrupt a request, so the release goes out before the next one.
        self._collected: deque[_Reference] = deque()
        self._described: dict[str | None, _Members] = {None: _Members({})}
        self._makers: dict[str, Any] = {}
        self._stderr: deque[str] = deque(maxlen=20)
        pipe = subprocess.PIPE
        try:
            # In a session of its own, so that Ctrl-C interrupts a call without ending the server.
            self._process = subprocess.Popen(command, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, cwd=cwd, start_new_session=True)
        except OSError as error:
            raise BridgeError(f"cannot start {command[0]}: {error.strerror}") from error
        self._input = cast(IO[bytes], self._process.stdin)
        self._output = io.BufferedReader(cast(io.RawIOBase, self._process.stdout), 2**16)
        self._stop = weakref.finalize(self, _stop, self._process)
        _connections.add(self)
        self._relay = threading.Thread(target=_relay, args=(self._process.stderr, self._stderr), daemon=True)
        self._relay.start()
        #: The provider's classes, enums, functions and constants: ``js.types.Momentum.evaluate(closes)``.
        self.types: Any = _Namespace(self)
        self.handle_count()

    def __enter__(self) -> Connection:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> Any:
        raise TypeError(_FORKED)

    def close(self) -> None:
        """Ends the server, and with it every object."""
        self._stop()

    def create(self, text: str, /, as_: str | None = None, **variables: Any) -> Any:
        """Builds ``text``. Keyword arguments give ``$name`` its value, and ``as_`` names the type expected."""
        return self._request("create", {"text": text, "as": as_, "vars": {name: self._encode(value) for name, value in variables.items()}})

    def check(self, text: str, as_: str | None = None) -> list[Json]:
        """The diagnostics of ``text``; empty if it has no fault. Nothing is built."""
        return self._request("check", {"text": text, "as": as_})

    def normalize(self, text: str, /, as_: str | None = None, reveal: bool = False, **variables: Any) -> str:
        """The normal form of ``text``, which is the same for two spellings of one config. Nothing is built."""
        given = {name: self._encode(value) for name, value in variables.items()}
        return self._request("normalize", {"text": text, "as": as_, "vars": given or None, "reveal": reveal})

    def get(self, target: Object, path: str) -> Any:
        """The value at a key path, such as ``source.windows[0]``."""
        return self._request("get", {"object": self._encode(target), "path": path})

    def set(self, target: Object, path: str, value: Any) -> None:
        """Checks ``value``, and stores it at a key path."""
        self._request("set", {"object": self._encode(target), "path": path, "value": self._encode(value)})

    def print(self, target: Object, names: bool = False, defaults: bool = True, reveal: bool = False) -> str:
        """Text that builds an equal object."""
        params = {"object": self._encode(target), "names": names, "defaults": defaults, "reveal": reveal}
        return self._request("print", params)

    def describe(self, type_name: str | None = None) -> Json:
        """One type, or the whole catalogue, as plain data."""
        return self._request("describe", {"type": type_name}, decode=False)

    def handle_count(self) -> int:
        """How many objects the server holds for this connection."""
        return self._request("release", {"handles": []})["remaining"]

    def batch(self, calls: Iterable[Sequence[Any]]) -> list[Any]:
        """Makes many calls in few round trips: ``js.batch((signal.tick, bar) for bar in bars)``.

        All of them run, in order. If any fails, its CtorError is then raised, with every outcome in ``results``.
        """
        calls = list(calls)  # Keeps the arguments' proxies alive until they have been used.
        bodies = [cast(Function, function)._ctor_body(args) for function, *args in calls]
        results: list[Any] = []
        for group in _groups(bodies):
            results += self._exchange(group)
        for result in results:
            if isinstance(result, Exception):
                if isinstance(result, CtorError):
                    result.results = results
                raise result
        return results

    def _request(self, method: str, params: Json, decode: bool = True) -> Any:
        return self._exchange(f',"method":"{method}","params":{_dumps(params)}', decode)

    def _exchange(self, body: str | list[str], decode: bool = True) -> Any:
        """Sends one request and gives its result, or sends a list and gives their outcomes."""
        if self._is_forked:
            raise BridgeError(_FORKED)
        with self._lock:
            if not self._is_settled:
                self._recover()
            self._is_settled = False
            self._serial += 1
            head = f'{{"jsonrpc":"2.0","id":{self._serial}'
            line = f"{head}{body}}}\n" if isinstance(body, str) else f"[{','.join(f'{head}{one}}}' for one in body)}]\n"
            self._write(self._releases() + line if self._collected else line)
            reply = _loads(self._read().decode())[0]
            if isinstance(reply, list):
                outcome: Any = [self._decode(one["result"]) if "result" in one else _exception(one) for one in cast("list[Json]", reply)]
            elif "result" in reply:
                outcome = self._decode(reply["result"]) if decode else reply["result"]
            else:
                self._is_settled = True
                raise _exception(reply)
            self._is_settled = True
            return outcome

    def _releases(self) -> str:
        references = [self._collected.popleft() for _ in range(len(self._collected))]
        # An object that came back after its proxy was collected has a new proxy, and must stay.
        gone = [one.handle for one in references if self._proxies.get(one.handle) is one]
        for handle in gone:
            del self._proxies[handle]
        return f'{{"jsonrpc":"2.0","method":"release","params":{{"handles":{gone}}}}}\n'

    def _recover(self) -> None:
        """Gets back in step after an exchange that was interrupted, at whatever point. This may be interrupted too."""
        exchanges = [frame for frame, _ in traceback.walk_stack(sys._getframe()) if frame.f_code is Connection._exchange.__code__]
        if sum(frame.f_locals["self"] is self for frame in exchanges) > 1:
            raise BridgeError("a call cannot be made in the middle of another, as from a signal handler")
        # The "!" spoils a request that was only partly written, so that it never runs.
        cancel = f'!\n{{"jsonrpc":"2.0","method":"cancel","params":{{"id":{self._serial}}}}}\n'
        self._skip_to(cancel, "release", [])
        # Replies that were skipped may have held handles.
        self._proxies = {handle: reference for handle, reference in self._proxies.items() if reference() is not None}
        self._skip_to("", "retain", list(self._proxies))

    def _skip_to(self, before: str, method: str, handles: list[int]) -> None:
        """Sends a request, and drops all that comes up to its reply. The first of that may be the rest of a line."""
        mark = os.urandom(16).hex()
        self._write(f'{before}{{"jsonrpc":"2.0","id":"{mark}","method":"{method}","params":{{"handles":{handles}}}}}\n')
        while mark.encode() not in self._read():
            pass

    def _write(self, text: str) -> None:
        data = text.encode()
        try:
            written = self._input.write(data)
            while written < len(data):
                written += self._input.write(memoryview(data)[written:])
        except (OSError, ValueError) as error:
            # A signal handler may raise one too, such as TimeoutError.
            if not (isinstance(error, BrokenPipeError) or self._input.closed or self._process.poll() is not None):
                raise
            raise self._ended() from None

    def _read(self) -> bytes:
        try:
            line = self._output.readline()
        except ValueError:
            if not self._output.closed:
                raise
            line = b""
        if not line.endswith(b"\n"):
            raise self._ended()
        return line

    def _ended(self) -> BridgeError:
        if not self._stop.alive:
            return BridgeError("the connection is closed")
        self._stop()
        self._relay.join(1)
        last = "".join("".join(self._stderr).splitlines(keepends=True)[-20:])
        return BridgeError(f"the ctorlang server has stopped (exit code {self._process.returncode})\n{last}".strip())

    def _disown(self) -> None:
        """In a forked child: lets go of the pipes, and leaves the server to the parent."""
        self._is_forked = True
        self._stop.detach()
        self._process.returncode = 0
        for stream in (self._process.stdin, self._process.stdout, self._process.stderr):
            cast(IO[bytes], stream).close()

    def _encode(self, value: Any) -> Any:
        if isinstance(value, float):
            if math.isfinite(value) and (value or math.copysign(1, value) > 0):
                return value
            return {"$type": "$float", "$args": [_dumps(value) if value else "-0"]}
        if value is None or isinstance(value, (str, bool)):
            return value
        if isinstance(value, int):
            # Through Decimal, because str() refuses very long integers.
            return value if -_SAFE <= value <= _SAFE else {"$type": "$bigint", "$args": [str(Decimal(value))]}
        if isinstance(value, Object):
            if value._ctor_connection is not self:
                raise ValueError("this object belongs to another connection")
            return {"$handle": value._ctor_handle}
        if isinstance(value, (dict, Mapping)):
            mapping = cast("Mapping[Any, Any]", value)
            if all(isinstance(key, str) and key not in _RESERVED for key in mapping):
                return {key: self._encode(part) for key, part in mapping.items()}
            return {"$map": [[self._encode(key), self._encode(part)] for key, part in mapping.items()]}
        if isinstance(value, tuple) and hasattr(cast(Any, value), "_asdict"):
            return {"$type": "$record", "$args": [self._encode(cast(Any, value)._asdict())]}
        if isinstance(value, (list, tuple, set, frozenset, range)):
            return [self._encode(item) for item in cast("Iterable[Any]", value)]
        if isinstance(value, (bytes, bytearray)):
            return {"$type": "$bytes", "$args": [base64.b64encode(value).decode()]}
        if isinstance(value, _Type):
            return {"$type": "$class", "$args": [value._ctor_members.name]}
        if dataclasses.is_dataclass(value) and not isinstance(value, type):
            return self._encode({field.name: getattr(value, field.name) for field in dataclasses.fields(value)})
        pandas: Any = sys.modules.get("pandas")
        if pandas and (value is pandas.NA or value is pandas.NaT):
            return None
        if pandas and isinstance(value, pandas.DataFrame):
            frame = cast(Any, value)
            if not frame.columns.is_unique:
                raise ValueError("a DataFrame needs a name of its own for each column to be sent to JavaScript")
            return self._encode(frame.to_dict("records"))
        if isinstance(value, datetime.datetime):
            if value.utcoffset() is None:
                raise ValueError("a datetime needs a zone to be sent to JavaScript; for local time, use its astimezone()")
            return {"$type": "$date", "$args": [value.astimezone(datetime.timezone.utc).isoformat()]}
        if isinstance(value, datetime.date):
            return {"$type": "$date", "$args": [value.isoformat()]}
        if not isinstance(value, Function) and hasattr(value, "tolist"):
            return self._encode(cast(Any, value).tolist())
        raise TypeError(f"a {type(value).__name__} cannot be sent to JavaScript")

    def _decode(self, value: Any) -> Any:
        if isinstance(value, (float, str)):
            return value
        if isinstance(value, list):
            return [self._decode(item) for item in cast("list[Any]", value)]
        if not isinstance(value, dict):
            # JavaScript writes a large float without a point.
            return float(value) if isinstance(value, int) and not -_SAFE <= value <= _SAFE else value
        data = cast(Json, value)
        if "$handle" in data:
            return self._proxy(data["$handle"], data["type"])
        if "$type" in data:
            return int(Decimal(data["$args"][0])) if data["$type"] == "$bigint" else float(data["$args"][0])
        if "$map" in data:
            return {_hashable(self._decode(key)): self._decode(part) for key, part in data["$map"]}
        return {key: self._decode(part) for key, part in data.items()}

    def _proxy(self, handle: int, type_name: str | None) -> Object:
        known = self._proxies.get(handle)
        proxy = cast("Object | None", known and known())
        if proxy is None:
            proxy = Object(self, handle, type_name)
            # The callback runs no Python code, so Ctrl-C cannot interrupt it.
            reference = _Reference(proxy, self._collected.append)
            reference.handle = handle
            self._proxies[handle] = reference
        return proxy

    def _members(self, type_name: str | None) -> _Members:
        if type_name not in self._described:
            self._described[type_name] = _Members(self.describe(type_name))
        return self._described[type_name]

    def _names(self) -> dict[str, Any]:
        """For each name in the catalogue, a function that makes its attribute."""
        if not self._makers:
            catalogue = self.describe()
            makers: dict[str, Any] = {}
            for one in catalogue["types"]:
                makers[one["name"]] = partial(_Type, self, one)
            for name, signatures in _by_name(catalogue["functions"]).items():
                makers[name] = partial(Function, self, _head("callStatic", method=name), signatures)
            for name in _by_name(catalogue["constants"]):
                makers[name] = partial(self.create, name)
            makers.update({alias: makers[name] for alias, name in catalogue["aliases"].items()})
            self._makers = makers
        return self._makers


_connections: weakref.WeakSet[Connection] = weakref.WeakSet()


def _disown_all() -> None:
    for connection in _connections:
        connection._disown()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_all)


def _groups(bodies: Sequence[str]) -> Iterator[list[str]]:
    """The requests of a batch, as many at a time as suit one line."""
    group: list[str] = []
    size = 0
    for body in bodies:
        if group and (len(group) == _BATCH_CALLS or size + len(body) > _BATCH_BYTES):
            yield group
            group = []
            size = 0
        group.append(body)
        size += len(body)
    if group:
        yield group


def _exception(reply: Json) -> Exception:
    error = reply["error"]
    return CtorError(error["message"], error["data"]["diagnostics"]) if error["code"] == _FAULT else BridgeError(error["message"])


def _relay(stream: IO[bytes], tail: deque[str]) -> None:
    """Shows what JavaScript logs, and keeps the last of it to explain a crash."""
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    with stream:
        while chunk := stream.read(2**16):
            tail.append(decoder.decode(chunk))
            try:
                sys.stderr.write(tail[-1])
            except Exception:
                pass  # The pipe must still be drained, or the server would block on it.


def _stop(process: subprocess.Popen[bytes]) -> None:
    try:
        cast(IO[bytes], process.stdin).close()
        process.wait(2)
    except (OSError, subprocess.TimeoutExpired):
        process.kill()
        process.wait()
    cast(IO[bytes], process.stdout).close()


def _find_server(cwd: Path) -> Path:
    packages = [Path(__file__).resolve().parent.parent, *(folder / "node_modules" / "ctorlang" for folder in (cwd, *cwd.parents))]
    for package in packages:
        script = package / "dist" / "lib" / "cli" / "bin.js"
        if script.is_file():
            return script
    raise BridgeError(f"the ctorlang package is not installed in {cwd} or above it; run: npm install ctorlang")


def connect(module: str | os.PathLike[str], *, cwd: str | os.PathLike[str] | None = None, node: str = "node") -> Connection:
    """Starts a server for ``module``: a file or an npm package, found from ``cwd``."""
    folder = Path(cwd or ".").resolve()
    # A relative path is tried from `cwd` first. The server starts there, so it needs the absolute one.
    executable = (os.path.dirname(node) and shutil.which(str(folder / node))) or shutil.which(node)
    if executable is None:
        raise BridgeError(f"Node.js was not found as {node!r}; install version 20.19 or later, or pass node=PATH")
    return Connection([os.path.abspath(executable), str(_find_server(folder)), "serve", "--types", os.fspath(module)], cwd)

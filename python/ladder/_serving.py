"""Answers the line protocol with a Python function, for each relay that the program starts."""

from __future__ import annotations

import contextlib
import contextvars
import faulthandler
import json
import os
import resource
import select
import signal
import socket
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Literal, TypeAlias

from . import _core
from ._check import Answer
from ._files import answer_json
from ._problem import Problem

Solver: TypeAlias = Callable[[Problem], Answer | Literal["failed"] | None]


class Abandoned(BaseException):
    """Raised inside a solver whose answer is no longer awaited."""


def _reply(solver: Solver, request: bytes) -> tuple[str, str]:
    """The reply, and any traceback."""
    problem = Problem._around(_core.read_request(request))
    try:
        answer = solver(problem)
        if answer is None or (isinstance(answer, str) and answer == "failed"):
            return json.dumps({"status": answer or "unsupported"}), ""
        return answer_json(answer), ""
    except (Abandoned, KeyboardInterrupt):
        raise
    except BaseException as error:
        frames = error.__traceback__
        while frames and frames.tb_frame.f_globals is globals():
            frames = frames.tb_next
        summary = f"{type(error).__name__}: {error}".encode(errors="replace").decode()
        return (json.dumps({"status": "error", "message": summary}),
                "".join(traceback.format_exception(type(error), error, frames)))


def _answer_requests(solver: Solver, pipes: list[int]) -> None:
    with (contextlib.suppress(BrokenPipeError), open(pipes[0], "rb") as requests,
          open(pipes[1], "w") as replies,
          open(pipes[2], "w", encoding="utf-8", errors="replace") as log):
        for request in requests:
            reply, trace = _reply(solver, request)
            print(trace, end="", file=log, flush=True)
            print(reply, file=replies, flush=True)


def _end_relay(link: socket.socket, status: int) -> None:
    with contextlib.suppress(OSError):
        link.send(str(status).encode(), socket.MSG_NOSIGNAL)


class ThreadWorker:
    """Runs the solver in this process. A thread of its own lets a call that hangs be left."""

    def __init__(self, solver: Solver, link: socket.socket, pipes: list[int]) -> None:
        self.link = link
        self.raised: BaseException | None = None
        self._solving = False
        self._lock = threading.Lock()
        self._thread = threading.Thread(target=contextvars.copy_context().run,
                                        args=(self._run, solver, pipes), daemon=True)
        self._thread.start()

    def _run(self, solver: Solver, pipes: list[int]) -> None:
        def watched(problem: Problem) -> Answer | Literal["failed"] | None:
            self._solving = True
            try:
                return solver(problem)
            finally:
                with self._lock:
                    self._solving = False

        try:
            _answer_requests(watched, pipes)
        except Abandoned:
            return
        except BaseException as error:
            self.raised = error
        _end_relay(self.link, 0)

    def look(self) -> None:
        if self.raised:
            raise self.raised

    def stop(self) -> None:
        with self._lock:
            if self._solving:
                _core.raise_in_thread(self._thread.ident or 0, Abandoned)


class ForkedWorker:
    """Runs the solver in a copy of this process, which may crash or be killed."""

    def __init__(self, solver: Solver, link: socket.socket, pipes: list[int]) -> None:
        self.link = link
        _flush()
        parent = os.getpid()
        self._pid = os.fork()
        if self._pid == 0:
            status = 1
            try:
                _core.end_with_parent(parent)
                # Shrinking a crash would otherwise leave hundreds of core files and stack dumps.
                resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
                faulthandler.disable()
                _answer_requests(solver, pipes)
                _flush()
                status = 0
            finally:
                os._exit(status)
        for pipe in pipes:
            os.close(pipe)

    def look(self) -> None:
        if self._pid:
            ended, status = os.waitpid(self._pid, os.WNOHANG)
            if ended:
                self._pid = 0
                _end_relay(self.link, os.waitstatus_to_exitcode(status))

    def stop(self) -> None:
        if self._pid:
            os.kill(self._pid, signal.SIGKILL)
            os.waitpid(self._pid, 0)


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(AttributeError, OSError, ValueError):
            stream.flush()


class Server:
    """Listens in a private folder."""

    def __init__(self, solver: Solver, folder: Path, isolate: bool) -> None:
        self.command = [sys.executable, "-I", "-S", str(Path(__file__).with_name("_relay.py")),
                        str(folder)]
        self._solver = solver
        self._worker: type[ThreadWorker | ForkedWorker] = ForkedWorker if isolate else ThreadWorker
        self._workers: dict[int, ThreadWorker | ForkedWorker] = {}
        self._events = select.poll()
        self._listener = socket.socket(socket.AF_UNIX)
        # The address of a socket must be short.
        short = os.open(folder, os.O_PATH)
        try:
            self._listener.bind(f"/proc/self/fd/{short}/socket")
        finally:
            os.close(short)
        self._listener.listen()
        self._events.register(self._listener, select.POLLIN)

    def serve(self, program: subprocess.Popen[bytes]) -> None:
        """Until the program ends."""
        while program.poll() is None:
            for descriptor, _ in self._events.poll(10):
                if descriptor in self._workers:
                    self._release(descriptor)
                else:
                    self._accept()
            for worker in self._workers.values():
                worker.look()

    def close(self) -> None:
        self._listener.close()
        for descriptor in list(self._workers):
            self._release(descriptor)

    def _accept(self) -> None:
        link, _ = self._listener.accept()
        _, pipes, _, _ = socket.recv_fds(link, 1, 3)
        if not pipes:
            link.close()
            return
        for pipe in pipes:
            os.set_inheritable(pipe, False)
        self._workers[link.fileno()] = self._worker(self._solver, link, pipes)
        self._events.register(link, select.POLLIN)

    def _release(self, descriptor: int) -> None:
        self._events.unregister(descriptor)
        worker = self._workers.pop(descriptor)
        worker.stop()
        worker.link.close()

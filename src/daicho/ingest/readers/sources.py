"""Finds the files under the user's paths, and unpacks zip and gzip archives within limits."""

import errno
import gzip
import hashlib
import lzma
import os
import shutil
import signal
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from typing import IO

from daicho.errors import RefusedError, refusing_on_any_fault
from daicho.ingest.readers import limits
from daicho.language import tr
from daicho.workspace import Workspace, ledger
from daicho.workspace.files import has_writer_on_windows

_ARCHIVE_FAULTS = (zipfile.BadZipFile, OSError, zlib.error, lzma.LZMAError, EOFError, NotImplementedError, ValueError)
_UTF8_NAME_FLAG, _ENCRYPTED_FLAG = 0x800, 0x1
_START_BYTES = 2**16


@dataclass(frozen=True)
class Source:
    path: Path
    name: str
    archive: str
    sha256: str
    # The file on the user's disk that it is or that it came out of, and how that stood before it was read.
    origin: Path | None = None
    stamp: tuple[int, ...] = ()
    # Tells it from a load with the same bytes: another day's state, or a notice that is recorded as sent.
    repeated_on: str = ""
    # Set for a small file that `find` was asked to hand over whole. One from an archive then has no path of its own.
    content: bytes = field(default=b"", repr=False)

    @property
    def load_id(self) -> str:
        if self.repeated_on:
            return hashlib.sha256(f"{self.sha256} {self.repeated_on}".encode()).hexdigest()[:16]
        return self.sha256[:16]

    @property
    def label(self) -> str:
        return (
            tr("{name} in {archive}", name=self.name, archive=self.archive)
            if self.archive
            else _printable(str(self.path))
        )

    @property
    def origin_id(self) -> str:
        """Identifies the path that the file came from. Empty for a file in an archive, which cannot be half written."""
        return "" if self.archive else hashlib.sha256(bytes(self.path.resolve())).hexdigest()[:16]

    @property
    def size(self) -> int:
        return self.path.stat().st_size

    def begins_with(self, size: int, sha256: str) -> bool:
        digest = hashlib.sha256()
        with self.path.open("rb") as file:
            while size > 0 and (chunk := file.read(min(size, 2**20))):
                digest.update(chunk)
                size -= len(chunk)
        return size == 0 and digest.hexdigest() == sha256

    def refuse_if_changed(self) -> None:
        if self.origin:
            _refuse_if_changed(self.origin, self.stamp)


def start_of(path: Path) -> bytes:
    """Enough of a file to tell its format by."""
    with path.open("rb", buffering=0) as file:
        return file.read(_START_BYTES)


def _stamp(path: Path) -> tuple[int, ...]:
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns


def _refuse_if_changed(path: Path, stamp: tuple[int, ...]) -> None:
    if _stamp(path) != stamp:
        raise RefusedError(
            tr("it changed while it was read, so it is still being written. Load it again when it is complete.")
        )


def find(
    paths: Sequence[Path],
    workspace: Workspace,
    refuse: Callable[[str, RefusedError], None],
    is_wanted_whole: Callable[[bytes], bool] = lambda _: False,
) -> Generator[Source, None, None]:
    scratch = workspace.scratch
    for given in paths:
        files = _files_under(given, workspace) if given.is_dir() else [given]
        if not files:
            refuse(str(given), RefusedError(tr("the folder holds no files.")))
        for path in files:
            with closing(_Unpacker(path, scratch, is_wanted_whole)) as unpacker:
                try:
                    # An archive is unpacked whole first, so a truncated one lands nothing.
                    with refusing_on_any_fault():
                        found = unpacker.unpack_whole()
                except RefusedError as error:
                    refuse(_printable(str(path)), error)
                    continue
                yield from map(unpacker.with_content, found)


def _is_open_for_writing(path: Path) -> bool:
    """Whether a program on this machine is writing the file. Linux then refuses its owner a read lease."""
    if sys.platform != "linux":
        return has_writer_on_windows(path)
    import fcntl

    try:
        with path.open("rb", buffering=0) as file:
            # The default signal for a lease that someone breaks would end this process.
            fcntl.fcntl(file, fcntl.F_SETSIG, signal.SIGURG)
            fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_RDLCK)
    except OSError as error:
        return isinstance(error, BlockingIOError) and _is_on_local_disk(path)
    return False


def _is_on_local_disk(path: Path) -> bool:
    """Whether the file is on a local disk. A network share, whose major device number is 0, may refuse every lease."""
    return os.major(path.stat().st_dev) != 0


def _printable(name: str) -> str:
    """A file name without the surrogates that another system's code page leaves in it, which cannot be stored."""
    raw = name.encode("utf-8", "surrogateescape")
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp932", "replace")


def _is_clutter(parts: Sequence[str]) -> bool:
    return any(part.startswith((".", "~$", "__MACOSX")) or part in ("Thumbs.db", "desktop.ini") for part in parts)


def _files_under(folder: Path, workspace: Workspace) -> list[Path]:
    own = (workspace.original or workspace.root).resolve()
    holds_workspace = own.is_relative_to(folder.resolve())
    return [path for path in _walk(folder) if not (holds_workspace and path.resolve().is_relative_to(own))]


def _walk(folder: Path) -> Iterator[Path]:
    """The files in the order of their names. A link to a folder is not followed."""
    with suppress(PermissionError):
        for entry in sorted(os.scandir(folder), key=lambda entry: os.path.normcase(entry.name)):
            if _is_clutter([entry.name]):
                continue
            if not entry.is_dir():
                yield folder / entry.name
            elif not entry.is_symlink():
                yield from _walk(folder / entry.name)


class _Unpacker:
    """Gives the sources in one of the user's files. Those from an archive are in a temporary folder until it is closed."""

    def __init__(self, outermost: Path, scratch: Path, is_wanted_whole: Callable[[bytes], bool]) -> None:
        self._outermost = outermost
        self._archive = _printable(outermost.name)
        self._scratch = scratch
        self._is_wanted_whole = is_wanted_whole
        self._folder: Path | None = None
        # The members that are wanted whole wait in one file, since thousands of small ones are slow to make and delete.
        self._spool: IO[bytes] | None = None
        self._spans: dict[str, tuple[int, int]] = {}
        self._members = 0
        self._stamp = _stamp(outermost)
        self._bytes_left = max(limits.EXPANSION_ALLOWANCE, limits.EXPANSION_RATIO * sum(self._stamp[1:2]))

    def with_content(self, source: Source) -> Source:
        if not (self._spool and (span := self._spans.get(source.sha256))):
            return source
        self._spool.seek(span[0])
        return replace(source, content=self._spool.read(span[1]))

    def close(self) -> None:
        if self._spool:
            self._spool.close()
        if self._folder:
            shutil.rmtree(self._folder)

    def unpack_whole(self) -> list[Source]:
        path = self._outermost
        if not path.is_file():
            raise RefusedError(tr("it is not a regular file.") if path.exists() else tr("there is no such file."))
        if _is_open_for_writing(path):
            raise RefusedError(
                tr("a program has it open, so it is still being written. Load it again when it is complete.")
            )
        try:
            return self.unpack(path, self._archive, 0)
        finally:
            _refuse_if_changed(path, self._stamp)

    def unpack(self, path: Path, name: str, depth: int) -> list[Source]:
        try:
            start = start_of(path)
        except PermissionError as error:
            raise RefusedError(tr("you have no permission to read it.")) from error
        magic = start[:4]
        is_gzip, is_zip = magic.startswith(b"\x1f\x8b"), magic in (b"PK\x03\x04", b"PK\x05\x06")
        if (is_gzip or is_zip) and depth > limits.ARCHIVE_DEPTH:
            raise RefusedError(tr("archives are nested more than {limit} deep.", limit=limits.ARCHIVE_DEPTH))
        try:
            if is_gzip:
                with gzip.open(path) as stream:
                    return self.unpack(self._extract(stream.read), name.removesuffix(".gz"), depth + 1)
            if is_zip:
                with zipfile.ZipFile(path) as archive:
                    if sum(member.file_size for member in archive.infolist()) > self._bytes_left:
                        raise self._too_large()
                    if "[Content_Types].xml" not in archive.namelist():  # which marks a workbook
                        return self._unzip(archive, depth)
        except _ARCHIVE_FAULTS as error:
            # bzip2's faults have no number, and a bad offset has EINVAL. Any other is the disk's.
            if getattr(error, "errno", None) not in (None, errno.EINVAL):
                raise
            raise RefusedError(
                tr("the archive is truncated or damaged ({error}). Fetch it again.", error=error)
            ) from error
        is_whole = len(start) < _START_BYTES and (depth or len(start) == self._stamp[1])
        sha256 = hashlib.sha256(start).hexdigest() if is_whole else ledger.checksum(path)
        content = start if is_whole and not depth and self._is_wanted_whole(start) else b""
        return [Source(path, name, self._archive if depth else "", sha256, self._outermost, self._stamp, "", content)]

    def _unzip(self, archive: zipfile.ZipFile, depth: int) -> list[Source]:
        found = []
        for member in archive.infolist():
            name = member.filename
            if not member.flag_bits & _UTF8_NAME_FLAG:
                name = _printable(name.encode("cp437", "replace").decode("utf-8", "surrogateescape"))
            inside = PurePosixPath(name.replace("\\", "/"))
            if member.is_dir() or _is_clutter([part for part in inside.parts if part != ".."]):
                continue
            if member.flag_bits & _ENCRYPTED_FLAG:
                raise RefusedError(tr("{name} is protected by a password. Unzip it first.", name=inside.name))
            with archive.open(member) as stream:
                start = stream.read(_START_BYTES)
                if len(start) < _START_BYTES and self._is_wanted_whole(start):
                    found.append(self._spooled(start, inside.name))
                else:
                    found += self.unpack(self._extract(stream.read, start), inside.name, depth + 1)
        if not found:
            raise RefusedError(tr("the archive holds no files."))
        return found

    def _count(self, members: int, size: int) -> None:
        self._members += members
        self._bytes_left -= size
        if self._members > limits.ARCHIVE_MEMBERS:
            raise RefusedError(tr("the archive holds more than {limit:,} files.", limit=limits.ARCHIVE_MEMBERS))
        if self._bytes_left < 0:
            raise self._too_large()

    def _spooled(self, content: bytes, name: str) -> Source:
        self._count(1, len(content))
        self._spool = self._spool or tempfile.TemporaryFile(dir=self._scratch)  # noqa: SIM115
        sha256 = hashlib.sha256(content).hexdigest()
        self._spans[sha256] = self._spool.tell(), self._spool.write(content)
        return Source(self._outermost, name, self._archive, sha256, self._outermost, self._stamp)

    def _extract(self, read: Callable[[int], bytes], start: bytes = b"") -> Path:
        self._count(1, len(start))
        self._folder = self._folder or Path(tempfile.mkdtemp(dir=self._scratch))
        path = self._folder / str(self._members)
        with path.open("wb") as file:
            file.write(start)
            while chunk := read(2**20):
                self._count(0, len(chunk))
                file.write(chunk)
        return path

    @staticmethod
    def _too_large() -> RefusedError:
        return RefusedError(
            tr(
                "it expands to over {limit} times its size, which is the limit for an archive. If that is "
                "right, unpack it yourself and load the contents.",
                limit=limits.EXPANSION_RATIO,
            )
        )

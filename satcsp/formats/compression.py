"""Unpacks gzip, bzip2, xz and lzma as a stream, told apart by their first bytes.

Invariant: a stream that ends without an error was whole, and passed its checksums.
"""

from __future__ import annotations

from itertools import chain

from satcsp.problem import limits
from satcsp.problem.errors import InputError, UnsupportedError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

BLOCK = 2**20
_LAYERS = 3  # Browsers and servers sometimes compress a compressed file.
_LZMA_MEMORY = 2**30  # The header of a tiny archive may ask for a dictionary of any size.
_PACKED = {b"\x1f\x8b": "gzip", b"BZh": "bzip2", b"\xfd7zXZ\0": "xz", b"]\0\0": "lzma"}
_FOREIGN = {
    b"PK\3\4": "a zip archive",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!\x1a": "a rar archive",
    b"\x28\xb5\x2f\xfd": "compressed with zstd",
    b"\x1f\x9d": "compressed with compress (.Z)",
}


def unpacked(blocks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The start of the plain content, long enough to tell its kind, and the rest."""
    for _ in range(_LAYERS + 1):
        head = b""
        for block in blocks:
            head += block
            if len(head) >= 512:
                break
        foreign = [kind for magic, kind in _FOREIGN.items() if head.startswith(magic)]
        if foreign or (head[257:263] in (b"ustar\0", b"ustar ") and b"\0" in head[:257]):
            what = foreign[0] if foreign else "a tar archive"
            raise UnsupportedError(f"the file is {what}; unpack it first")
        kinds = [kind for magic, kind in _PACKED.items() if head.startswith(magic)]
        if not kinds:
            return head, blocks
        blocks = _inflated(chain([head], blocks), kinds[0])
    raise UnsupportedError(f"the file is compressed more than {_LAYERS} times over")


def _inflated(blocks: Iterator[bytes], kind: str) -> Iterator[bytes]:
    inflater = None
    total = 0
    for data in blocks:
        while True:
            if inflater is None:  # Streams may follow one another, with zeros in between.
                data = data.lstrip(b"\0")
                if not data:
                    break
                inflater, failure = _inflater(kind)
            try:
                plain = inflater.decompress(data, BLOCK)
            except failure as error:
                raise InputError(f"the {kind} archive is broken ({error})") from None
            total += len(plain)
            if total > limits.DECOMPRESSED_BYTES:
                raise UnsupportedError(
                    f"the file unpacks to more than {limits.DECOMPRESSED_BYTES:,} bytes"
                )
            yield plain
            if inflater.eof:
                data, inflater = inflater.unused_data, None
            else:
                data = getattr(inflater, "unconsumed_tail", b"")  # Only zlib hands input back.
                if not plain and not data:
                    break
    if inflater is not None:
        raise InputError(f"the {kind} archive is cut off")


def _inflater(kind: str) -> tuple[Any, type[Exception]]:
    """A decompressor, and the error that it raises."""
    try:
        if kind == "gzip":
            import zlib

            return zlib.decompressobj(16 + zlib.MAX_WBITS), zlib.error
        if kind == "bzip2":
            import bz2

            return bz2.BZ2Decompressor(), OSError
        import lzma

        return lzma.LZMADecompressor(memlimit=_LZMA_MEMORY), lzma.LZMAError
    except ImportError:
        raise UnsupportedError(f"this Python was built without {kind} support") from None

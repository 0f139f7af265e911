"""What can go wrong when data is kept. The text of each is a finished message."""

import errno

from catalog.text_file import FileProblem, cause

_CAUSES = {
    errno.ENOSPC: "the disk is full",
    errno.EDQUOT: "the disk quota is used up",
    errno.EFBIG: "the disk has no room for a file of this size",
    errno.EROFS: "the disk is read-only",
    errno.EACCES: "the folder is read-only, or belongs to someone else",
    errno.EPERM: "the folder is read-only, or belongs to someone else",
    errno.ENOTDIR: "a file is in the place of a folder",
    errno.EEXIST: "a file is in the place of a folder",
    errno.ENOENT: "the folder does not exist",
}


class StoreProblem(FileProblem):
    pass


class NewerFormat(StoreProblem):
    """A later release wrote the data, so this one neither reads nor changes it."""


class AlreadyExists(StoreProblem):
    """Nothing was written. Ask, then call again with `overwrite=True`."""


def write_cause(error: OSError) -> str:
    return _CAUSES.get(error.errno or 0) or cause(error)

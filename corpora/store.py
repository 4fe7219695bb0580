"""Downloads and unpacks Debian's packages and parts of GitHub's repositories."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from subprocess import PIPE

# Files of this size and more are left out, so that a clone without its large files gives the same clips as a full one.
LARGEST = 4 << 20


def package(name: str, cache: Path) -> Path:
    root = cache / "packages" / name
    if not root.exists():
        root.parent.mkdir(parents=True, exist_ok=True)
        subprocess.run(["apt-get", "download", "-qq", name], cwd=root.parent, check=True)
        subprocess.run(["dpkg-deb", "-x", next(root.parent.glob(f"{name}_*.deb")), root], check=True)
    return root


@dataclass(frozen=True)
class Repository:
    name: str
    commit: str
    paths: str = ""
    """A regular expression for the start of the paths to unpack."""

    def unpack(self, clones: Path, target: Path) -> Path:
        if target.exists():
            return target
        clone = clones / self.name.replace("/", "+")
        if not clone.exists():
            subprocess.run(["git", "clone", "--bare", f"https://github.com/{self.name}", clone], check=True)
        partial = target.with_name(f"{target.name}.partial")
        listing = subprocess.check_output(["git", "-C", clone, "ls-tree", "-r", "-z", "--long", self.commit], encoding="utf-8")
        with subprocess.Popen(["git", "-C", clone, "cat-file", "--batch"], stdin=PIPE, stdout=PIPE) as git:
            assert git.stdin and git.stdout
            for entry in listing.split("\0")[:-1]:
                fields, path = entry.split("\t", 1)
                _, _, blob, size = fields.split()
                if size.isdigit() and int(size) < LARGEST and ".." not in Path(path).parts and re.match(self.paths, path):
                    git.stdin.write(f"{blob}\n".encode())
                    git.stdin.flush()
                    git.stdout.readline()
                    (partial / path).parent.mkdir(parents=True, exist_ok=True)
                    (partial / path).write_bytes(git.stdout.read(int(size) + 1)[:-1])
        return partial.rename(target)

"""Classroom 50 runs this in the student's checkout. A status other than 0 tells it that nothing was graded."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

BUNDLE = Path(__file__).resolve().parent
USERNS_RULE = Path("/proc/sys/kernel/apparmor_restrict_unprivileged_userns")


def discard_handed_in_results():
    for path in (Path("result.json"), Path("release-body.md")):
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def allow_bubblewrap():
    """Ubuntu 24.04 denies it namespaces. Only GitHub's own runners, which last for one job, are changed."""
    is_disposable = os.environ.get("RUNNER_ENVIRONMENT") == "github-hosted"
    if is_disposable and shutil.which("sudo") and USERNS_RULE.exists():
        subprocess.run(["sudo", "-n", "sysctl", "-q", "-w", f"kernel.{USERNS_RULE.name}=0"], check=False)


def main():
    discard_handed_in_results()
    if not shutil.which("node"):
        return "Not graded: Node is not installed. Give the assignment the runtime in runtime.json."
    allow_bubblewrap()
    # In a container, the student's program is kept out by running as another user.
    if os.getuid() == 0:
        for folder in (BUNDLE, Path.cwd()):
            folder.chmod(0o700)
    command = ["node", BUNDLE / "heapgrade/dist/grade.js", "lab", "run", BUNDLE / "lab", "--for", "classroom50"]
    options = ["--checker", "valgrind", "--submission", ".", "--results", "."]
    return subprocess.run(command + options, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())

"""Sets up a Windows Python under Wine, installs termgraph in it, and runs that Python.

    python tests/windows/wine.py -m pytest tests/windows

With no arguments, it only sets that Python up.
It needs Wine, micromamba, and the linker of GNU binutils. All that it makes is in build/windows.

The Python is conda-forge's. It is stripped of the libraries that python.org's Python does not have,
so that termgraph finds no more than it would on a newly installed Windows.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HOME = ROOT / "build" / "windows"
PREFIX, BASE, VENV = HOME / "wine", HOME / "python", HOME / "venv"
PYTHON = VENV / "Scripts" / "python.exe"
SHARE = r"\\server\share"
# The Linux Python compiles the packages for the Windows one, which would take minutes to do it.
VERSION = f"{sys.version_info.major}.{sys.version_info.minor}"

_UV = (sys.executable, "-m", "uv", "--quiet", "--system-certs")
_OPENSSL = {"libssl-3-x64.dll": "libssl-3.dll", "libcrypto-3-x64.dll": "libcrypto-3.dll"}
_LIBRARIES = (
    # Wine has stand-ins for Microsoft's C++ runtime, which Windows itself does not come with.
    "msvcp140,msvcp140_atomic_wait,vcruntime140,vcruntime140_1=n",
    # Wine's C runtime lacks functions that NumPy calls, so Microsoft's own is used.
    "ucrtbase=n,b",
    # These would ask for downloads, make menus, or wait after a crash.
    "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
)
_ENVIRONMENT = {
    "WINEPREFIX": str(PREFIX),
    "WINEDEBUG": "-all",
    "WINEDLLOVERRIDES": ";".join(_LIBRARIES),
    # Wine reads file names in this encoding, and takes the legacy code pages 1252 and 437.
    "LC_ALL": "C.UTF-8",
    "TERMGRAPH_TEST_SHARE": SHARE,
}
# Settings of this shell that would hide a fault, or lead to files for Linux.
_LEFT_OUT = ("PYTHON", "PIP_", "SSL_", "VIRTUAL_ENV", "TMP", "TEMP")


def run(*command):
    subprocess.run([str(part) for part in command], check=True)


def wine(*command):
    """Run a Windows program, and return its exit status."""
    kept = {name: x for name, x in os.environ.items() if not name.startswith(_LEFT_OUT)}
    # Root would be let into the folders that a test has made read-only.
    as_a_user = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    # Python under Wine starts only if its standard streams are pipes.
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    command = [*as_a_user, "wine", *map(str, command)]
    with subprocess.Popen(command, env=kept | _ENVIRONMENT, **pipes) as process:
        process.stdin.close()
        while chunk := process.stdout.read1():
            sys.stdout.buffer.write(chunk)
            sys.stdout.buffer.flush()
    return process.returncode


def run_in_wine(*command):
    if status := wine(*command):
        raise subprocess.CalledProcessError(status, command)


def make_prefix():
    run_in_wine("wineboot", "--init")
    run_in_wine("winecfg", "-v", "win10")
    (PREFIX / "dosdevices" / "unc" / "server" / "share").mkdir(parents=True)
    # Rust's standard library needs this part of Windows 10, which Wine 8 lacks.
    library = PREFIX / "drive_c" / "windows" / "system32" / "bcryptprimitives.dll"
    if not library.exists():
        definition = HOME / "bcryptprimitives.def"
        exports = "ProcessPrng = advapi32.SystemFunction036"
        definition.write_text(f"LIBRARY {library.name}\nEXPORTS\n{exports}\n")
        run("ld", "-m", "i386pep", "--shared", "--entry=0", "-o", library, definition)


def make_python():
    source = ("--platform", "win-64", "--override-channels", "--channel", "conda-forge")
    run("micromamba", "create", "--quiet", "--yes", "--prefix", BASE, *source, f"python={VERSION}")
    for library in (BASE / "Library" / "bin").glob("*.dll"):
        if not (BASE / library.name).exists():
            shutil.copyfile(library, BASE / "DLLs" / _OPENSSL.get(library.name, library.name))
    shutil.rmtree(BASE / "Library")
    for library in BASE.glob("msvcp140*.dll"):
        library.unlink()
    for name in ("_ssl.pyd", "_hashlib.pyd", "libssl-3.dll"):
        _rename_imports(BASE / "DLLs" / name)
    run(sys.executable, "-m", "compileall", "-qq", "-j0", "-x", "/(test|tests)/", BASE / "Lib")


def _rename_imports(library):
    data = library.read_bytes()
    for old, new in _OPENSSL.items():
        data = data.replace(old.encode(), new.encode().ljust(len(old), b"\0"))
    # The file is a hard link into micromamba's cache, which must stay as it is.
    library.unlink()
    library.write_bytes(data)


def install_dependencies():
    shutil.rmtree(VENV, ignore_errors=True)
    run_in_wine(BASE / "python.exe", "-m", "venv", "--without-pip", VENV)
    target = ("--target", VENV / "Lib" / "site-packages", "--python", sys.executable)
    wheels = ("--python-platform", "windows", "--only-binary", ":all:", "--compile-bytecode")
    wanted = ("--requirements", ROOT / "pyproject.toml", "--extra", "test", "pip")
    run(*_UV, "pip", "install", "--link-mode", "copy", *target, *wheels, *wanted)


def install_termgraph():
    """Install the wheel with Windows' own pip, and let that check the dependencies too."""
    shutil.rmtree(wheels := HOME / "dist", ignore_errors=True)
    run(*_UV, "build", "--wheel", "--out-dir", wheels, ROOT)
    [wheel] = wheels.glob("*.whl")
    pip = (PYTHON, "-m", "pip", "--quiet", "--disable-pip-version-check")
    run_in_wine(*pip, "install", "--no-index", "--no-deps", "--force-reinstall", wheel)
    run_in_wine(*pip, "check")


def _is_done_since(mark, *sources):
    return mark.exists() and all(x.stat().st_mtime <= mark.stat().st_mtime for x in sources)


def main():
    if missing := [name for name in ("wine", "micromamba", "ld") if not shutil.which(name)]:
        sys.exit(f"error: the tests for Windows need these programs: {', '.join(missing)}")
    if not _is_done_since(mark := HOME / "set-up", Path(__file__), ROOT / "pyproject.toml"):
        shutil.rmtree(HOME, ignore_errors=True)
        HOME.mkdir(parents=True)
        make_prefix()
        make_python()
        install_dependencies()
        mark.touch()
    if arguments := sys.argv[1:]:
        install_termgraph()
        sys.exit(wine(PYTHON, "-P", *arguments))


if __name__ == "__main__":
    main()

"""The machines of bench/chaos and bench/outlive, and the faults that they can suffer."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path
from typing import Callable, Optional

REPFARM = str(Path(__file__).resolve().parent.parent / "repfarm")
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
PATIENCE_SECONDS = 300
NOBODY = 65534

# Notes who wrote while who led, so that the fence is judged by the database and not by repfarm.
AUDIT = """
CREATE TABLE public.audit (writer text, leader text);
CREATE FUNCTION public.note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
  INSERT INTO public.audit SELECT session_user, url FROM repfarm.leader; RETURN NULL; END $$;
DO $$ DECLARE name text; BEGIN
  FOR name IN SELECT tablename FROM pg_tables
      WHERE schemaname = 'repfarm' AND tablename NOT IN ('leader', 'coordinators') LOOP
    EXECUTE format('CREATE TRIGGER audit AFTER INSERT OR UPDATE OR DELETE ON repfarm.%I'
      ' EXECUTE FUNCTION public.note()', name);
  END LOOP; END $$
"""


def sh(*command: object, env: Optional[dict[str, str]] = None) -> str:
    words = [str(word) for word in command]
    return subprocess.check_output(words, text=True, env={**os.environ, **(env or {})}, cwd="/")


def require(condition: object, problem: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {problem}")


def build() -> None:
    """Builds repfarm once, and keeps the user's own store and webhook from what follows."""
    os.environ.pop("REPFARM_STORE", None)
    os.environ.pop("REPFARM_WEBHOOK", None)
    sh(REPFARM, "--version")
    os.environ["REPFARM_NO_BUILD"] = "1"


def until(what: str, condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            if condition():
                return
        except OSError:
            pass  # It is not back yet.
        if time.monotonic() > deadline:
            sys.exit(f"FAILED: waited {PATIENCE_SECONDS} s until {what}")
        time.sleep(0.25)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return int(server.getsockname()[1])


class Network:
    """A bridge with a namespace for each host, or else loopback, which cannot be partitioned."""

    def __init__(self, loopback: bool) -> None:
        self.loopback = loopback
        self.hosts: list["Host"] = []
        if not loopback:
            sh("ip", "link", "set", "lo", "up")
            sh("ip", "link", "add", "hub", "address", "02:00:00:00:00:01", "type", "bridge")
            sh("ip", "address", "add", "10.77.0.1/24", "dev", "hub")
            sh("ip", "link", "set", "hub", "up")

    def plug_in(self, host: "Host") -> tuple[str, list[str]]:
        """The host's address, and the words that run a command on it."""
        self.hosts.append(host)
        if self.loopback:
            return "127.0.0.1", []
        address = f"10.77.0.{10 + len(self.hosts)}"
        holder = subprocess.Popen(
            ["unshare", "--net", "sh", "-c", "echo; exec sleep infinity"], stdout=subprocess.PIPE
        )
        assert holder.stdout and holder.stdout.readline()
        inside = ["nsenter", f"--target={holder.pid}", "--net"]
        peer = ["peer", "name", "eth0", "netns", str(holder.pid)]
        sh("ip", "link", "add", "name", host.link, "type", "veth", *peer)
        sh("ip", "link", "set", host.link, "master", "hub", "up")
        sh(*inside, "ip", "address", "add", f"{address}/24", "dev", "eth0")
        sh(*inside, "ip", "link", "set", "eth0", "up")
        sh(*inside, "ip", "link", "set", "lo", "up")
        return address, inside

    def close(self) -> None:
        for host in self.hosts:
            host.close()


class Host:
    """One machine, and the one program that runs on it."""

    def __init__(self, name: str, network: Network, folder: Path) -> None:
        self.name = name
        self.link = f"to-{name}"
        self.log = folder / f"{name}.log"
        self.process: Optional[subprocess.Popen[bytes]] = None
        self.address, self.inside = network.plug_in(self)

    def run(self, command: list[str], environment: dict[str, str]) -> None:
        self.command = [*self.inside, *command]
        self.environment = {**os.environ, **environment}
        self.start()

    def start(self) -> None:
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                self.command, stdout=log, stderr=log, env=self.environment, cwd="/"
            )

    def runs(self) -> bool:
        return self.process is not None and self.process.poll() is None

    def signal(self, number: int) -> None:
        assert self.process
        self.process.send_signal(number)

    def kill(self) -> None:
        if self.process and self.process.poll() is None:
            self.signal(signal.SIGKILL)
            self.process.wait()

    def close(self) -> None:
        self.kill()

    def suffer(self, fault: str) -> Callable[[], object]:
        """Begins a fault, and gives what ends it."""
        require(self.runs(), f"{self.name} ended by itself")
        if fault == "kill":
            self.kill()
            return self.start
        if fault == "freeze":
            self.signal(signal.SIGSTOP)
            return lambda: self.signal(signal.SIGCONT)
        # Off the bridge, the link stays up and every packet is lost without a word.
        sh("ip", "link", "set", self.link, "nomaster")
        return lambda: sh("ip", "link", "set", self.link, "master", "hub")


class Database(Host):
    """A PostgreSQL of its own, with a user for each coordinator."""

    def __init__(self, network: Network, folder: Path, users: list[str]) -> None:
        # The server's user could not enter the folder of the logs.
        self.home = Path(tempfile.mkdtemp(prefix="repfarm-chaos-db-"))
        super().__init__("database", network, folder)
        self.port = free_port()
        self.password = secrets.token_hex(12)
        found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")), shutil.which("initdb")]
        if not any(found):
            sys.exit("PostgreSQL is needed: apt-get install postgresql")
        self.bin = Path([each for each in found if each][-1]).resolve().parent
        (self.home / "password").write_text(self.password)
        user, data = self.other_than_root(), f"--pgdata={self.home / 'data'}"
        sign_in = ["-U", "chaos", "-A", "scram-sha-256", f"--pwfile={self.home / 'password'}"]
        sh(*user, self.bin / "initdb", data, "--no-sync", "--no-locale", "-E", "UTF8", *sign_in)
        with (self.home / "data/pg_hba.conf").open("a") as rules:
            rules.write("host all all 10.77.0.0/24 scram-sha-256\n")
        listen = ["-h", self.address, "-p", str(self.port), "-k", ""]
        self.run([*user, str(self.bin / "postgres"), "-D", str(self.home / "data"), *listen], {})
        ready = [str(self.bin / "pg_isready"), "-q", "-h", self.address, "-p", str(self.port)]
        until("the database answers", lambda: subprocess.call(ready) == 0)
        for name in users:
            self.ask(f"CREATE USER {name} SUPERUSER PASSWORD '{self.password}'")

    def other_than_root(self) -> list[str]:
        """The words that run the server, which refuses to be root."""
        if os.geteuid() != 0:
            return []
        if "CHAOS_MAPPED" in os.environ:
            return ["unshare", f"--map-user={NOBODY}", f"--map-group={NOBODY}"]
        os.chown(self.home, NOBODY, NOBODY)
        return ["setpriv", f"--reuid={NOBODY}", f"--regid={NOBODY}", "--clear-groups"]

    def url(self, user: str) -> str:
        return f"postgresql://{user}@{self.address}:{self.port}/postgres"

    def ask(self, query: str) -> list[list[str]]:
        psql = [self.bin / "psql", "-XAtq", self.url("chaos"), "-c", query]
        return [row.split("|") for row in sh(*psql, env={"PGPASSWORD": self.password}).split()]

    def signal(self, number: int) -> None:
        """Reaches the process of every session too, as a fault of the machine would."""
        assert self.process
        server = self.process.pid
        os.kill(server, signal.SIGSTOP)
        children = subprocess.run(["pgrep", "-P", str(server)], capture_output=True).stdout
        for child in children.split():
            try:
                os.kill(int(child), number)
            except ProcessLookupError:
                pass  # Its session has just ended.
        os.kill(server, number)

    def cut_off(self, other: Host) -> Callable[[], object]:
        """Parts one host from the database alone, and gives what ends that."""
        sh(*self.inside, "ip", "route", "add", "blackhole", other.address)
        return lambda: sh(*self.inside, "ip", "route", "del", "blackhole", other.address)

    def close(self) -> None:
        if self.process and self.process.poll() is None:
            # Unlike a kill, this has it remove its shared memory.
            self.signal(signal.SIGCONT)
            self.process.send_signal(signal.SIGQUIT)
            self.process.wait()
        shutil.rmtree(self.home, ignore_errors=True)


class Coordinator(Host):
    """On SQLite, unless it is given a database."""

    def __init__(
        self, name: str, network: Network, folder: Path, database: Optional[Database]
    ) -> None:
        super().__init__(name, network, folder)
        port, farm_port = free_port(), free_port()
        self.data = folder / name
        self.url = f"http://{self.address}:{port}/"
        self.gate = f"{self.address}:{farm_port}"
        listen = [f"--bind={self.address}", f"--port={port}", f"--farm-port={farm_port}"]
        store = [f"--store={database.url(name)}"] if database else []
        serve = [REPFARM, "serve", "--threads=0", f"--data={self.data}", *listen, *store]
        self.run(serve, {"PGPASSWORD": database.password} if database else {})

    def answers(self, route: str) -> bool:
        try:
            DIRECT.open(self.url + route, timeout=2).close()
            return True
        except OSError:
            return False
